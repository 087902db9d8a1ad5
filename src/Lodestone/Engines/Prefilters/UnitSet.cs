using System.Buffers;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Lodestone.Engines.Shared;
using Lodestone.Text;
using Lodestone.Vectors;

namespace Lodestone.Engines.Prefilters;

/// <summary>Finds the units of a set, a vector at a time. A char passes if its low byte and its high byte are each some member's.</summary>
/// <remarks>
/// Invariant: every member passes. Others do only if the set is not <see cref="IsExact"/>: with the members U+003C and
/// U+0451, U+043C passes too.
/// </remarks>
internal readonly unsafe partial struct UnitSet<T>
    where T : unmanaged, IBinaryInteger<T>
{
    public const int MemoryUsage = 2 * ByteSet.Size;

    // Beyond this many units, the platform's search repays its call where it has the leaner loop.
    private const int ShortText = 128;

    private readonly Tables _tables;
    private readonly SearchValues<T>? _platform;

    /// <param name="units">The members, in any order and perhaps repeated.</param>
    /// <param name="isPrefilter">Whether others that pass cost little.</param>
    public UnitSet(ReadOnlySpan<T> units, bool isPrefilter)
    {
        int differing = 0;
        foreach (T unit in units)
        {
            int value = Unit.ValueOf(unit);
            ByteSet.Add(_tables.Low, (byte)value);
            ByteSet.Add(_tables.High, (byte)(value >> 8));
            differing |= value ^ Unit.ValueOf(units[0]);
            _tables.IsWide |= value >= 0xFF;
        }

        IsExact = Width.Bits > 0 && (differing <= 0xFF || (byte)differing == 0);
        HasAsciiLookUp = Width.Bits is 128 or 256 && !units.ContainsAnyExceptInRange(T.Zero, Unit.From<T>(0x7F));
        bool isOursFaster = IsExact ? ByteClasses.IsOneLookUp : Width.Bits > 0 && (isPrefilter || !PassesCommonOthers(units));
        if (!isOursFaster)
        {
            _platform = (SearchValues<T>)(typeof(T) == typeof(byte)
                ? (object)SearchValues.Create(MemoryMarshal.AsBytes(units))
                : SearchValues.Create(MemoryMarshal.Cast<T, char>(units)));
        }
    }

    /// <summary>How many units a mask covers.</summary>
    public static int MaskLength => Math.Max(Width.Bits / 8, Bits64.Size);

    /// <summary>Up to this many units, the plainest loop is the fastest.</summary>
    public static int LongestShort
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => ByteClasses.IsOneLookUp ? Engine<T>.ShortText : ShortText;
    }

    /// <summary>Whether only members pass.</summary>
    public bool IsExact { get; }

    /// <summary>Whether all members are ASCII, and this processor has a shorter way for that.</summary>
    public bool HasAsciiLookUp { get; }

    /// <summary>The first unit that passes, or -1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int IndexIn(ReadOnlySpan<T> text)
    {
        if (_platform is not null && text.Length > ShortText)
        {
            return text.IndexOfAny(_platform);
        }

        CandidateMask mask = Scan<No>(text, 0);
        return mask.Bits == 0 ? -1 : mask.Start + BitOperations.TrailingZeroCount(mask.Bits);
    }

    /// <summary>The first mask from a position on that is not empty, or an empty one if there is none.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public CandidateMask NextMask(ReadOnlySpan<T> text, int from)
    {
        int skipped = _platform is not null && text.Length - from > ShortText ? text[from..].IndexOfAny(_platform) : 0;
        return skipped < 0 ? default : Scan<No>(text, from + skipped);
    }

    /// <summary>The last unit that passes, or -1.</summary>
    public int LastIndexIn(ReadOnlySpan<T> text)
    {
        if (_platform is not null && text.Length > ShortText)
        {
            return text.LastIndexOfAny(_platform);
        }

        CandidateMask mask = Scan<Yes>(text, 0);
        return mask.Bits == 0 ? -1 : mask.Start + BitOperations.Log2(mask.Bits);
    }

    /// <summary>Writes the masks from a position on that are not empty, of up to 64 units each, and returns how many.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int List(ReadOnlySpan<T> text, int from, CandidateMask* masks) =>
        HasAsciiLookUp ? List<Yes>(text, from, masks) : List<No>(text, from, masks);

    /// <summary>How many units pass.</summary>
    [MethodImpl(Compile.Hot)]
    public int CountIn(ReadOnlySpan<T> text) => Width.Run(new Counting(in _tables, text));

    /// <summary>For up to <see cref="LongestShort"/> units: the first or the last that passes, or -1.</summary>
    /// <remarks><typeparamref name="TAscii"/> may be set if <see cref="HasAsciiLookUp"/> is.</remarks>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int FindInShortText<TAscii, TBackward>(ReadOnlySpan<T> text)
        where TBackward : struct, IFlag => Width.Run(new ShortScan<TAscii, TBackward>(in _tables, text));

    /// <summary>Whether an ASCII or Cyrillic character passes that is no member, and is not rare.</summary>
    private static bool PassesCommonOthers(ReadOnlySpan<T> units)
    {
        foreach (int high in (ReadOnlySpan<int>)[0, 0x400])
        {
            bool hasHigh = units.ContainsAnyInRange(Unit.From<T>(high), Unit.From<T>(high + 0xFF));
            for (int index = 0; index < units.Length && hasHigh; index++)
            {
                T other = Unit.From<T>(high + (byte)Unit.ValueOf(units[index]));
                if (units.Length > 256 || (Rarity.FrequencyOf(other) > 10 && !units.Contains(other)))
                {
                    return true;
                }
            }
        }

        return false;
    }

    [MethodImpl(Compile.Hot)]
    private CandidateMask Scan<TBackward>(ReadOnlySpan<T> text, int from) =>
        Width.Run<Scanning<TBackward>, CandidateMask>(new(in _tables, text, from));

    [MethodImpl(Compile.Hot)]
    private int List<TAscii>(ReadOnlySpan<T> text, int from, CandidateMask* masks) =>
        Width.Run(new Listing<TAscii>(in _tables, text, from, masks));
}
