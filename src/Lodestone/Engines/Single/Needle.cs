using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Lodestone.Engines.Shared;
using Lodestone.Text;
using Lodestone.Vectors;

namespace Lodestone.Engines.Single;

/// <summary>
/// One pattern, and the ways to compare it with text. If <typeparamref name="TFold"/> is set, it is in lower case and
/// A to Z match it too.
/// </summary>
internal readonly unsafe struct Needle<T, TFold>
    where T : unmanaged, IBinaryInteger<T>
    where TFold : struct, IFlag
{
    private readonly T[] _units;

    // 0x20 under each letter. Setting that bit in the text there makes exactly the two cases of the letter equal.
    private readonly T[] _caseBits;

    // The first and the last word of the pattern and of its case bits, where a word is the most of 8, 4, 2 or 1 bytes that fits.
    private readonly ulong _head, _tail, _headCase, _tailCase;

    /// <summary>The pattern is the first <paramref name="length"/> units. Both arrays have room for eight more.</summary>
    public Needle(T[] units, T[] caseBits, int length)
    {
        (_units, _caseBits, Length) = (units, caseBits, length);
        for (int offset = 0; TFold.IsSet && offset < length; offset++)
        {
            caseBits[offset] = Unit.From<T>(AsciiCase.BitOf(Unit.ValueOf(units[offset])));
        }

        (_head, _tail) = EndsOf(units, length);
        (_headCase, _tailCase) = TFold.IsSet ? EndsOf(_caseBits, length) : default;
    }

    public static int LongestShort => 16 / sizeof(T);

    public int Length { get; }

    public ReadOnlySpan<T> Units => _units.AsSpan(0, Length);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsAt(T* start, int offset) => Read<T>(start, offset * sizeof(T)) == T.Zero;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Probe ProbeAt(int offset) =>
        Probe.Of<T>(offset, (uint)Unit.ValueOf(_units[offset]), TFold.IsSet ? (uint)Unit.ValueOf(_caseBits[offset]) : 0);

    /// <summary>Compares the first and the last eight bytes, which is all of a short pattern.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool EndsMatch(T* start)
    {
        byte* end = (byte*)(start + Length);
        return Length >= 8 / sizeof(T) ? EndsAre(Unsafe.ReadUnaligned<ulong>(start), Unsafe.ReadUnaligned<ulong>(end - 8))
            : Length >= 4 / sizeof(T) ? EndsAre(Unsafe.ReadUnaligned<uint>(start), Unsafe.ReadUnaligned<uint>(end - 4))
            : Length >= 2 / sizeof(T) ? EndsAre(Unsafe.ReadUnaligned<ushort>(start), Unsafe.ReadUnaligned<ushort>(end - 2))
            : EndsAre(*(byte*)start, *(byte*)start);
    }

    /// <summary>Whether <see cref="EndsMatch"/> is the whole comparison.</summary>
    public bool IsShort => Length <= LongestShort;

    /// <summary>Whether <see cref="SmallMatches"/> can be used: it takes a fixed time, so it needs no budget.</summary>
    public bool IsSmall => Length <= 32 / sizeof(T);

    /// <summary>Compares all but the ends of a longer pattern. It never stops early, so its branches are predictable.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool MiddleMatches(T* start)
    {
        nint size = (nint)Length * sizeof(T);
        ulong differing = BesideEnds(start);
        for (nint at = 16; at < size - 16; at += 16)
        {
            differing |= Read<ulong>(start, at) | Read<ulong>(start, at + 8);
        }

        return differing == 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool SmallMatches(T* start) => EndsMatch(start) & (IsShort || BesideEnds(start) == 0);

    /// <summary>Whether a unit of text equals none of the pattern's. False too where that is not quickly seen.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool SurelyLacks(T unit) => Length <= 256 && !Units.Contains(TFold.IsSet ? AsciiCase.Lower(unit) : unit);

    /// <summary>The first offset in a range that differs, or <paramref name="to"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int FirstDifference(T* start, int from, int to) => Width.Run(new Comparison(this, start, from, to));

    private static (ulong Head, ulong Tail) EndsOf(T[] units, int length)
    {
        // Whole words are read, into the padding if need be, and cut down.
        nint size = (nint)length * sizeof(T);
        int wordSize = 1 << BitOperations.Log2((uint)Math.Min(size, 8));
        ulong wordMask = ulong.MaxValue >> (64 - (8 * wordSize));
        return (At<ulong>(units, 0) & wordMask, At<ulong>(units, size - wordSize) & wordMask);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool EndsAre(ulong head, ulong tail) => typeof(TFold) == typeof(Yes)
        ? (((head | _headCase) ^ _head) | ((tail | _tailCase) ^ _tail)) == 0
        : ((head ^ _head) | (tail ^ _tail)) == 0;

    /// <summary>The differences in the second and the second-last eight bytes: all that the ends leave of a small pattern.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ulong BesideEnds(T* start) => Read<ulong>(start, 8) | Read<ulong>(start, ((nint)Length * sizeof(T)) - 16);

    /// <summary>The bits in which the text differs from the pattern, at a byte offset.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private TWord Read<TWord>(T* start, nint offset)
        where TWord : unmanaged, IBitwiseOperators<TWord, TWord, TWord>
    {
        TWord text = Unsafe.ReadUnaligned<TWord>((byte*)start + offset);
        return (TFold.IsSet ? text | At<TWord>(_caseBits, offset) : text) ^ At<TWord>(_units, offset);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static TWord At<TWord>(T[] array, nint offset) =>
        Unsafe.ReadUnaligned<TWord>(ref Unsafe.Add(ref Unsafe.As<T, byte>(ref MemoryMarshal.GetArrayDataReference(array)), offset));

    private readonly ref struct Comparison(in Needle<T, TFold> needle, T* start, int from, int to) : IKernel
    {
        private readonly ref readonly Needle<T, TFold> _needle = ref needle;

        [MethodImpl(Compile.Hot)]
        public int Run<TVector>()
            where TVector : struct, IVector<TVector>
        {
            Needle<T, TFold> pattern = _needle;
            nint at = (nint)from * sizeof(T);
            nint end = (nint)to * sizeof(T);
            for (; at + TVector.Size <= end; at += TVector.Size)
            {
                TVector text = TVector.Load((byte*)start + at);
                text = TFold.IsSet ? text | At<TVector>(pattern._caseBits, at) : text;
                ulong differing = TVector.NonZeroBytes(text ^ At<TVector>(pattern._units, at));
                if (differing != 0)
                {
                    return (int)((at + BitOperations.TrailingZeroCount(differing)) / sizeof(T));
                }
            }

            for (; at + 8 <= end; at += 8)
            {
                if (pattern.Read<ulong>(start, at) is not 0 and ulong differing)
                {
                    return (int)((at + (BitOperations.TrailingZeroCount(differing) / 8)) / sizeof(T));
                }
            }

            int offset = (int)(at / sizeof(T));
            while (offset < to && pattern.IsAt(start, offset))
            {
                offset++;
            }

            return offset;
        }
    }
}
