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
internal readonly unsafe struct UnitSet<T>
    where T : unmanaged, IBinaryInteger<T>
{
    public const int MemoryUsage = 2 * ByteSet.Size;

    // Beyond this many units, the platform's search repays its call where it has the leaner loop.
    private const int ShortText = 128;

    // In bytes. The text keeps coming while the caller deals with what was found.
    private const int PrefetchDistance = 2048;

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

    /// <summary>Writes the masks of up to 64 units from a position on that are not empty, with no branch on them. Returns how many.</summary>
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

    private readonly ref struct ShortScan<TAscii, TBackward>(in Tables tables, ReadOnlySpan<T> text) : IKernel
        where TBackward : struct, IFlag
    {
        private readonly ref readonly Tables _tables = ref tables;
        private readonly ReadOnlySpan<T> _text = text;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public int Run<TVector>()
            where TVector : struct, IVector<TVector>
        {
            fixed (T* units = &MemoryMarshal.GetReference(_text))
            {
                bool backward = typeof(TBackward) == typeof(Yes);
                var test = new Membership<TAscii, TVector>(in _tables);
                nint last = _text.Length - TVector.Size;
                nint start = 0;
                ulong bits;
                if (last <= 0)
                {
                    bits = test.AtEnd(units, 0, _text.Length);
                }
                else
                {
                    start = backward ? last : 0;
                    do
                    {
                        if ((bits = TVector.NonZeroBytes(test.At(units + start))) != 0)
                        {
                            return (int)start + CandidateMask.Take<TBackward>(ref bits);
                        }

                        start += backward ? -TVector.Size : TVector.Size;
                    }
                    while (backward ? start > 0 : start < last);

                    // The last vector overlaps units of which none passed.
                    start = backward ? 0 : last;
                    bits = TVector.NonZeroBytes(test.At(units + start));
                }

                // No branch: whether a word has a member is often a coin toss.
                int index = backward ? 63 - BitOperations.LeadingZeroCount(bits) : BitOperations.TrailingZeroCount(bits);
                return backward ? index : ((int)start + index) | -(index >> 6);
            }
        }
    }

    private readonly ref struct Scanning<TBackward>(in Tables tables, ReadOnlySpan<T> text, int from) : IKernel<CandidateMask>
    {
        private readonly ref readonly Tables _tables = ref tables;
        private readonly ReadOnlySpan<T> _text = text;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public CandidateMask Run<TVector>()
            where TVector : struct, IVector<TVector>
        {
            fixed (T* units = &MemoryMarshal.GetReference(_text))
            {
                var test = new Membership<No, TVector>(in _tables);
                nint size = TVector.Size;
                nint length = _text.Length;
                ulong bits;
                if (typeof(TBackward) == typeof(Yes))
                {
                    for (; length > size; length -= size)
                    {
                        if ((bits = TVector.NonZeroBytes(test.At(units + length - size))) != 0)
                        {
                            return new(bits, length - size);
                        }
                    }

                    return new(test.AtEnd(units, 0, length), 0);
                }

                nint start = from;
                while (start + size < length)
                {
                    if ((bits = TVector.NonZeroBytes(test.At(units + start))) != 0)
                    {
                        return new(bits, start);
                    }

                    // On to an aligned load, then over empty text in leaps of two vectors.
                    start += size - (nint)((nuint)(units + start) % (nuint)size / (nuint)sizeof(T));
                    for (nint last = length - (2 * size); start < last; start += 2 * size)
                    {
                        Width.Prefetch((byte*)(units + start) + PrefetchDistance);
                        TVector near = test.At(units + start);
                        TVector far = test.At(units + start + size);
                        Width.Prefetch((byte*)(units + start + size) + PrefetchDistance);
                        if (TVector.NonZeroBytes(near | far) != 0)
                        {
                            // No branch on which of the two it was.
                            bits = TVector.NonZeroBytes(near);
                            nint isFar = -Unsafe.BitCast<bool, byte>(bits == 0);
                            return new(bits | (TVector.NonZeroBytes(far) & (ulong)isFar), start + (size & isFar));
                        }
                    }
                }

                return new(test.AtEnd(units, start, length), start);
            }
        }
    }

    private readonly ref struct Listing<TAscii>(in Tables tables, ReadOnlySpan<T> text, int from, CandidateMask* masks) : IKernel
    {
        private readonly ref readonly Tables _tables = ref tables;
        private readonly ReadOnlySpan<T> _text = text;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public int Run<TVector>()
            where TVector : struct, IVector<TVector>
        {
            fixed (T* units = &MemoryMarshal.GetReference(_text))
            {
                var test = new Membership<TAscii, TVector>(in _tables);
                CandidateMask* next = masks;
                nint start = from;
                nint pair = 2 * TVector.Size;
                for (nint last = _text.Length - pair; typeof(TVector) != typeof(Bits512) && start < last; start += pair)
                {
                    ulong far = TVector.NonZeroBytes(test.At(units + start + TVector.Size));
                    next = CandidateMask.Append(next, TVector.NonZeroBytes(test.At(units + start)) | (far << TVector.Size), start);
                }

                for (nint last = _text.Length - TVector.Size; start < last; start += TVector.Size)
                {
                    next = CandidateMask.Append(next, TVector.NonZeroBytes(test.At(units + start)), start);
                }

                return (int)(CandidateMask.Append(next, test.AtEnd(units, start, _text.Length), start) - masks);
            }
        }
    }

    private readonly ref struct Counting(in Tables tables, ReadOnlySpan<T> text) : IKernel
    {
        private readonly ref readonly Tables _tables = ref tables;
        private readonly ReadOnlySpan<T> _text = text;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public int Run<TVector>()
            where TVector : struct, IVector<TVector>
        {
            fixed (T* units = &MemoryMarshal.GetReference(_text))
            {
                var test = new Membership<No, TVector>(in _tables);
                nint start = 0;
                int count = 0;
                for (; start + TVector.Size < _text.Length; start += TVector.Size)
                {
                    count += BitOperations.PopCount(TVector.NonZeroBytes(test.At(units + start)));
                }

                return count + BitOperations.PopCount(test.AtEnd(units, start, _text.Length));
            }
        }
    }

    /// <summary>The tables, held in registers.</summary>
    private readonly struct Membership<TAscii, TVector>
        where TVector : struct, IVector<TVector>
    {
        private readonly TVector _lowFirst, _lowSecond, _highFirst, _highSecond;
        private readonly bool _isWide;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Membership(in Tables tables)
        {
            _lowFirst = Unsafe.ReadUnaligned<TVector>(in tables.Low[0]);
            if (typeof(TAscii) == typeof(Yes))
            {
                _lowSecond = Unsafe.ReadUnaligned<TVector>(in MemoryMarshal.GetReference(ByteSet.AsciiRows));
                return;
            }

            _lowSecond = Unsafe.ReadUnaligned<TVector>(in tables.Low[ByteSet.HalfSize]);
            _highFirst = Unsafe.ReadUnaligned<TVector>(in tables.High[0]);
            _highSecond = Unsafe.ReadUnaligned<TVector>(in tables.High[ByteSet.HalfSize]);
            _isWide = tables.IsWide;
        }

        /// <summary>Not zero for each that passes, of as many units as a vector has bytes.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public TVector At(T* units) => typeof(T) == typeof(byte)
            ? OfBytes(TVector.Load(units))
            : OfChars(TVector.Load(units), TVector.Load((byte*)units + TVector.Size));

        /// <summary>The mask of a text's last units, from none to as many as a vector has bytes.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public ulong AtEnd(T* text, nint start, nint length)
        {
            nint count = length - start;
            if (typeof(TVector) != typeof(Bits512) && count == 0)
            {
                return 0;
            }

            TVector ending = TVector.Ending(text, text + length);
            TVector first = TVector.LoadBefore<T>(text + start, count, ending);
            TVector second = typeof(T) == typeof(byte) || (typeof(TVector) != typeof(Bits512) && count <= TVector.Size / 2)
                ? first
                : TVector.LoadBefore<T>((byte*)(text + start) + TVector.Size, count - (TVector.Size / 2), ending);
            TVector passing = typeof(T) == typeof(byte) ? OfBytes(first) : OfChars(first, second);
            return CandidateMask.Before(TVector.NonZeroBytes(passing), count);
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private TVector OfBytes(TVector bytes) =>
            typeof(TAscii) == typeof(Yes) ? TVector.Classify(bytes, _lowFirst, _lowSecond) : TVector.InSet(bytes, _lowFirst, _lowSecond);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private TVector OfChars(TVector first, TVector second)
        {
            if (typeof(TAscii) == typeof(Yes) || !_isWide)
            {
                TVector most = TVector.Repeat(0x00FF_00FF);
                return OfBytes(TVector.Narrow(TVector.Min<T>(first, most), TVector.Min<T>(second, most)));
            }

            TVector byLowByte = OfBytes(TVector.Narrow(first, second));
            return TVector.Min<byte>(byLowByte, TVector.InSet(TVector.NarrowHigh(first, second), _highFirst, _highSecond));
        }
    }

    private struct Tables
    {
        public Table Low;
        public Table High;

        /// <summary>Whether a member is 255 or more. If none is, any such char can stand as 255, and one table will do.</summary>
        public bool IsWide;
    }

    [InlineArray(ByteSet.Size)]
    private struct Table
    {
        private byte _first;
    }
}
