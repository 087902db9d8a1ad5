using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Lodestone.Engines.Prefilters;
using Lodestone.Engines.Shared;
using Lodestone.Text;
using Lodestone.Vectors;

namespace Lodestone.Engines.Single;

/// <summary>
/// The quick scan for a pattern that has not been prepared. It probes the first, a middle and the last unit, and
/// verifies against the pattern where it lies, eight bytes at a time.
/// </summary>
/// <remarks>
/// Invariant: no start that it has passed is an occurrence, and it has compared at most a byte for each, plus a reserve.
/// For "needle" it probes n, d and e at offsets 0, 3 and 5. In "noodle needle", 0 and 7 are candidates, and 7 is verified.
/// </remarks>
internal static unsafe class OneOffScan<T>
    where T : unmanaged
{
    /// <summary>What a scan returns if there is no occurrence. Any lower result is read by <see cref="StoppedAt"/>.</summary>
    public const int None = -1;

    // From this many starts on, choosing better probes repays its time, and a few times as many repay the full search.
    private const int LongText = 8192;

    // Bytes that verifying may compare before any distance has paid for them.
    private const int Reserve = 4096;

    /// <summary>Where a scan that ran out of budget has got to: forwards the next start, backwards the one after that.</summary>
    public static int StoppedAt(int result) => -2 - result;

    /// <summary>The offset to probe for the unit at another. A space, and the first byte of a UTF-8 character, tell the least.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int TellingOffset(ReadOnlySpan<T> pattern, int offset)
    {
        int unit = Unit.ValueOf(Unsafe.Add(ref MemoryMarshal.GetReference(pattern), (uint)offset));
        bool tellsLittle = (unit == ' ') | (typeof(T) == typeof(byte) && unit >= 0xC0);
        return offset + Unsafe.BitCast<bool, byte>(tellsLittle & (offset + 1 < pattern.Length));
    }

    /// <summary>Probes for so many starts: the ends and the middle, or for a long text the rarest few units near those.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Choose<TFold>(ReadOnlySpan<T> pattern, int starts, out ProbeArray probes)
    {
        if (starts >= LongText && pattern.Length >= 6)
        {
            ChooseRarest<TFold>(pattern, out probes);
            return;
        }

        Unsafe.SkipInit(out probes);
        probes[0] = ProbeAt<TFold>(pattern, TellingOffset(pattern, 0));
        probes[1] = ProbeAt<TFold>(pattern, pattern.Length - 1);
        probes[2] = ProbeAt<TFold>(pattern, TellingOffset(pattern, pattern.Length >> 1));
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void ChooseRarest<TFold>(ReadOnlySpan<T> pattern, out ProbeArray probes)
    {
        Unsafe.SkipInit(out probes);
        int width = Math.Min(pattern.Length / 3, 16);
        probes[0] = ProbeAt<TFold>(pattern, Rarity.RarestIn(pattern, 0, width));
        probes[1] = ProbeAt<TFold>(pattern, Rarity.RarestIn(pattern, pattern.Length - width, width));
        probes[2] = ProbeAt<TFold>(pattern, Rarity.RarestIn(pattern, (pattern.Length - width) / 2, width));
    }

    /// <summary>The first or the last start in a range at which the text equals the pattern, exactly or but for ASCII case.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Find<TFold, TBackward>(ReadOnlySpan<T> text, ReadOnlySpan<T> pattern, in ProbeArray probes, int from, int to)
        where TBackward : struct, IFlag => Width.Run(new Kernel<TFold, TBackward, Yes>(text, pattern, in probes, from, to));

    /// <summary><see cref="Find"/> for a text of 1 to 64 starts, by the masked loads of AVX-512, with no branch on their number.</summary>
    [MethodImpl(Compile.Hot)]
    public static int FindAmongFew<TFold, TBackward>(ReadOnlySpan<T> text, ReadOnlySpan<T> pattern)
        where TBackward : struct, IFlag
    {
        fixed (T* units = &MemoryMarshal.GetReference(text), wanted = &MemoryMarshal.GetReference(pattern))
        {
            nint count = text.Length - pattern.Length + 1;
            nint last = pattern.Length - 1;
            ulong bits = PassingAmong<TFold>(units, wanted, TellingOffset(pattern, 0), count);
            bits &= PassingAmong<TFold>(units, wanted, last, count);
            if (typeof(T) == typeof(byte))
            {
                bits &= PassingAmong<TFold>(units, wanted, TellingOffset(pattern, pattern.Length >> 1), count);
            }

            for (bits = CandidateMask.Before(bits, count); bits != 0;)
            {
                int start = CandidateMask.Take<TBackward>(ref bits);
                if (WordsBeforeMismatch<TFold>((byte*)(units + start), (byte*)wanted, (last + 1) * sizeof(T)) < 0)
                {
                    return start;
                }
            }

            return None;
        }
    }

    /// <summary>The first start in a range at which three probes match.</summary>
    [MethodImpl(Compile.Hot)]
    public static int FindCandidate(ReadOnlySpan<T> text, ReadOnlySpan<T> pattern, in ProbeArray probes, int from, int to) =>
        Width.Run(new Kernel<Yes, No, No>(text, pattern, in probes, from, to));

    /// <summary>The mask of those among up to 64 starts at which one unit of the pattern matches.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong PassingAmong<TFold>(T* text, T* pattern, nint offset, nint count)
    {
        int unit = Unit.ValueOf(pattern[offset]);
        var probe = Probe.Of<T>(0, (uint)unit, typeof(TFold) == typeof(Yes) ? (uint)AsciiCase.BitOf(unit) : 0);
        ulong bits = Passing<TFold>(Bits512.LoadBefore<T>(text + offset, count, default), probe);
        if (typeof(T) == typeof(char))
        {
            bits |= Passing<TFold>(Bits512.LoadBefore<T>(text + offset + 32, count - 32, default), probe) << 32;
        }

        return bits;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Passing<TFold>(Bits512 units, Probe probe) =>
        Bits512.EqualLanes<T>(typeof(TFold) == typeof(Yes) ? units | Bits512.Repeat(probe.CaseBits) : units, Bits512.Repeat(probe.Value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Probe ProbeAt<TFold>(ReadOnlySpan<T> pattern, int offset)
    {
        int unit = Unit.ValueOf(Unsafe.Add(ref MemoryMarshal.GetReference(pattern), (uint)offset));
        return Probe.Of<T>(offset, (uint)unit, typeof(TFold) == typeof(Yes) ? (uint)AsciiCase.BitOf(unit) : 0);
    }

    /// <summary>How many words were compared before one differed, or -1 if none does.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static nint WordsBeforeMismatch<TFold>(byte* text, byte* pattern, nint size)
    {
        if (size < 8)
        {
            // Of up to three bytes, the last has been probed.
            bool isShorter = size < 4;
            ulong ends = isShorter ? FewBytes(text, size) : Halves(text, size);
            return Differ<TFold>(ends, isShorter ? FewBytes(pattern, size) : Halves(pattern, size)) ? 0 : -1;
        }

        for (nint at = 0; at < size - 8; at += 8)
        {
            if (Differ<TFold>(*(ulong*)(text + at), *(ulong*)(pattern + at)))
            {
                return at >> 3;
            }
        }

        return Differ<TFold>(*(ulong*)(text + size - 8), *(ulong*)(pattern + size - 8)) ? size >> 3 : -1;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong FewBytes(byte* bytes, nint size) =>
        typeof(T) == typeof(byte) ? bytes[0] | ((ulong)bytes[size >> 1] << 8) : *(ushort*)bytes;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Halves(byte* bytes, nint size) => *(uint*)bytes | ((ulong)*(uint*)(bytes + size - 4) << 32);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool Differ<TFold>(ulong text, ulong pattern) =>
        typeof(TFold) == typeof(Yes) ? ((text ^ pattern) & ~AsciiCase.BitsOf<T>(pattern)) != 0 : text != pattern;

    private readonly ref struct Kernel<TFold, TBackward, TVerify>(
        ReadOnlySpan<T> text, ReadOnlySpan<T> pattern, in ProbeArray probes, int from, int to) : IKernel
        where TBackward : struct, IFlag
    {
        private readonly ReadOnlySpan<T> _text = text;
        private readonly ReadOnlySpan<T> _pattern = pattern;
        private readonly ref readonly ProbeArray _probes = ref probes;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public int Run<TVector>()
            where TVector : struct, IVector<TVector>
        {
            fixed (T* units = &MemoryMarshal.GetReference(_text), wanted = &MemoryMarshal.GetReference(_pattern))
            {
                bool backward = typeof(TBackward) == typeof(Yes);
                var vectors = new VectorProbes<T, Three, TFold, TVector>(in _probes, units);
                nint round = VectorProbes<T, Three, TFold, TVector>.Round;
                nint size = (nint)_pattern.Length * sizeof(T);
                nint starts = _text.Length - _pattern.Length + 1;
                nint left = to - from;

                // The budget is spent when this falls below the starts that are left.
                nint credit = left + Reserve + size;
                while (left > 0)
                {
                    nint first = backward ? from + left - CandidateMask.Least(left, round) : to - left;
                    ulong bits = vectors.InRound(first, left, units, _text.Length, starts);
                    for (left -= round; bits != 0;)
                    {
                        nint start = first + CandidateMask.Take<TBackward>(ref bits);
                        if (typeof(TVerify) == typeof(No))
                        {
                            return (int)start;
                        }

                        nint words = WordsBeforeMismatch<TFold>((byte*)(units + start), (byte*)wanted, size);
                        if (words < 0)
                        {
                            return (int)start;
                        }

                        credit -= (8 * (words + 1)) + (left > LongText ? 120 : 0);
                        if (credit < left)
                        {
                            return StoppedAt((int)start + (backward ? 0 : 1));
                        }
                    }
                }

                return None;
            }
        }
    }
}
