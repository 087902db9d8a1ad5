using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Lodestone.Engines.Shared;
using Lodestone.Text;

namespace Lodestone.Engines.Single;

/// <summary>
/// Skipping for long patterns: a bitmap of the hashes of the pattern's first <see cref="Stride"/> q-grams. If one q-gram
/// of the text is not in it, none of the <see cref="Stride"/> starts up to there is a match, and that text is never read.
/// </summary>
/// <remarks>
/// Invariant: the q-gram that is sampled lies inside the pattern laid at each of the starts that it rules out.
/// With q = 2, "abcde" has ab, bc, cd and de, and a stride of 4. If the text has "xy" at 3, starts 0 to 3 are ruled out.
/// </remarks>
internal sealed unsafe class SkipTable<T, TFold>
    where T : unmanaged
    where TFold : struct, IFlag
{
    /// <summary>Below this many bytes the stride is too short to beat probes.</summary>
    public const int ShortestPattern = 24;

    private const int LongestStride = 4096;

    // Below this stride a retry costs more than the skip saves.
    private const int RetryStride = 160;

    // In cycles: a retry's branches are mispredicted. One pass may lose this much on retries before it stops.
    private const float RetryCost = 28;
    private const float MostLost = 16 * RetryCost;

    private readonly ulong[] _bitmap;
    private readonly int _shift;

    // A field, because the compiler would load a constant again for each use.
    private readonly ulong _factor = 0x9E37_79B9_7F4A_7C15;

    // Eight bytes are only four Cyrillic letters or one indent, so a pattern that can afford it uses sixteen.
    private readonly bool _wide;

    public SkipTable(ReadOnlySpan<T> pattern)
    {
        _wide = pattern.Length >= 48 / sizeof(T);
        Stride = Math.Min(pattern.Length - ((_wide ? 16 : 8) / sizeof(T)) + 1, LongestStride);

        // An odd number of cache lines or so, lest all samples fall into a few cache sets.
        Stride -= Stride * sizeof(T) % 256 == 0 ? 64 / sizeof(T) : 0;
        int bits = Math.Max(BitOperations.Log2((uint)Stride) + 8, 15);
        (_bitmap, _shift) = (new ulong[1 << (bits - 6)], 64 - bits);
        fixed (T* units = &MemoryMarshal.GetReference(pattern))
        {
            for (int offset = 0; offset < Stride; offset++)
            {
                ulong key = (_wide ? Hash<Yes>(units + offset, _factor) : Hash<No>(units + offset, _factor)) >> _shift;
                _bitmap[key >> 6] |= 1UL << (int)key;
            }
        }
    }

    public int Stride { get; }

    /// <summary>Cycles for each byte of text.</summary>
    public float Cost => (_wide ? 2.8f : 2f) / (Stride * sizeof(T));

    public long MemoryUsage => 8L * _bitmap.Length;

    /// <summary>
    /// How many of the starts from <paramref name="from"/> to <paramref name="to"/>, taken from one end, are no match, and
    /// the cycles saved if each of them saves <paramref name="gain"/>.
    /// </summary>
    public (int Passed, float Saved) Pass<TBackward>(T* text, int from, int to, float gain)
        where TBackward : struct, IFlag =>
        _wide ? Pass<TBackward, Yes>(text, from, to, gain) : Pass<TBackward, No>(text, from, to, gain);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Hash<TWide>(T* gram, ulong factor)
        where TWide : struct, IFlag
    {
        ulong caseBits = TFold.IsSet ? AsciiCase.WordBits : 0;
        ulong word = Unsafe.ReadUnaligned<ulong>(gram) | caseBits;
        if (TWide.IsSet)
        {
            word += BitOperations.RotateLeft(Unsafe.ReadUnaligned<ulong>((byte*)gram + 8) | caseBits, 4);
        }

        return word * factor;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Test<TWide>(ulong* bitmap, int shift, ulong factor, T* gram)
        where TWide : struct, IFlag
    {
        ulong key = Hash<TWide>(gram, factor) >> shift;
        return bitmap[key >> 6] >> (int)key;
    }

    [MethodImpl(Compile.Hot)]
    private (int Passed, float Saved) Pass<TBackward, TWide>(T* text, int from, int to, float gain)
        where TBackward : struct, IFlag
        where TWide : struct, IFlag
    {
        fixed (ulong* bitmap = _bitmap)
        {
            // A sample lies within the pattern laid at a start of the range, so it is inside the text.
            int shift = _shift;
            ulong factor = _factor;
            nint stride = Stride;
            nint step = TBackward.IsSet ? -stride : stride;
            T* gram = text + (TBackward.IsSet ? to - 1 : from + stride - 1);
            nint left = to - from;
            float spent = 0;
            while (left > 0)
            {
                for (; left > 3 * stride; left -= 4 * stride, gram += 4 * step)
                {
                    ulong any = Test<TWide>(bitmap, shift, factor, gram) | Test<TWide>(bitmap, shift, factor, gram + step)
                        | Test<TWide>(bitmap, shift, factor, gram + (2 * step)) | Test<TWide>(bitmap, shift, factor, gram + (3 * step));
                    if ((any & 1) != 0)
                    {
                        break;
                    }
                }

                for (; left > 0 && (Test<TWide>(bitmap, shift, factor, gram) & 1) == 0; left -= stride)
                {
                    gram += step;
                }

                if (stride < RetryStride / sizeof(T) || left <= 0)
                {
                    break;
                }

                // Usually the q-gram is just a common one, and one a little nearer rules out most of the same starts.
                nint shortfall = stride >> 3;
                nint back = TBackward.IsSet ? 1 : -1;
                while (shortfall < stride && (Test<TWide>(bitmap, shift, factor, gram + (back * shortfall)) & 1) != 0)
                {
                    shortfall += stride >> 2;
                }

                if (shortfall >= stride || spent > (gain * (to - from - left)) + MostLost)
                {
                    break;
                }

                spent += RetryCost;
                left -= stride - shortfall;
                gram += TBackward.IsSet ? shortfall - stride : stride - shortfall;
            }

            int passed = to - from - (int)Math.Max(left, 0);
            return (passed, (gain * passed) - spent);
        }
    }
}
