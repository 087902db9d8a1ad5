using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Lodestone.Engines.Prefilters;
using Lodestone.Engines.Shared;
using Lodestone.Text;
using Lodestone.Vectors;

namespace Lodestone.Engines.Single;

/// <summary>
/// The idea of <see cref="AlignedWordFilter{T, TFold}"/> at 128 and 256 bits, for bytes. Those cannot look up a whole word, so a
/// hash of it picks one of 16 slots, and two more of its bytes are compared with the slot's. It only skips; probes do the rest.
/// </summary>
/// <remarks>
/// Invariant: if a word of the text is none of the pattern's first eight 8-grams, none of the eight starts up to it is a match.
/// With 2-byte words, "GAT" has the grams GA and AT. The word CG at 5 rules out the starts 4 and 5.
/// </remarks>
internal sealed unsafe class WordSkips<TFold>
{
    public const int ShortestPattern = 15;

    /// <summary>A stop leaves this many starts to the probes.</summary>
    public const int LongestRound = 128;

    public const int MemoryUsage = 128;

    private const int Slots = 16;

    private static readonly WordSkips<TFold> Empty = new([], 0);

    // The third byte of each slot's hash, twice over; and then the second.
    private readonly byte[] _tables;
    private readonly uint _factor;

    private WordSkips(byte[] tables, uint factor) => (_tables, _factor) = (tables, factor);

    /// <summary>Cycles for each byte of text.</summary>
    public static float Cost => 2.25f / (Width.Bits / 8);

    public bool IsEmpty => _tables.Length == 0;

    /// <summary>Empty if probes tell enough, as they do where a pattern has many symbols.</summary>
    public static WordSkips<TFold> For(ReadOnlySpan<byte> pattern)
    {
        // About one factor in eight gives each gram its own slot.
        byte[] tables = new byte[4 * Slots];
        uint factor = 0x9E37_79B9;
        for (int attempt = 0; attempt < 64 && Rarity.HasFewSymbols(pattern); attempt++, factor *= 0x9E37_79B9)
        {
            if (TryFill(tables, pattern, factor))
            {
                return new(tables, factor);
            }
        }

        return Empty;
    }

    /// <summary>How many of the starts from <paramref name="from"/> to <paramref name="to"/>, taken from one end, are no match.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Pass<TBackward>(byte* text, int from, int to) =>
        Width.Bits == 256 ? Pass<TBackward, Bits256>(text, from, to) : Pass<TBackward, Bits128>(text, from, to);

    private static bool TryFill(Span<byte> tables, ReadOnlySpan<byte> pattern, uint factor)
    {
        Span<uint> hashes = stackalloc uint[Slots];
        int taken = 0;
        for (int offset = 0; offset < 8; offset++)
        {
            ulong gram = MemoryMarshal.Read<ulong>(pattern[offset..]) | (typeof(TFold) == typeof(Yes) ? AsciiCase.WordBits : 0);
            uint hash = ((uint)gram + ((uint)(gram >> 32) << 3)) * factor;
            int slot = (int)(hash >> 28);
            if (((taken >> slot) & 1) != 0 && hashes[slot] != hash)
            {
                return false;
            }

            (hashes[slot], taken) = (hash, taken | (1 << slot));
            tables[slot] = tables[Slots + slot] = (byte)(hash >> 16);
            tables[(2 * Slots) + slot] = tables[(3 * Slots) + slot] = (byte)(hash >> 8);
        }

        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static TVector HashesAt<TVector>(byte* words, TVector factor)
        where TVector : struct, IWordVector<TVector>
    {
        TVector first = TVector.Load(words), second = TVector.Load(words + TVector.Size);
        TVector caseBits = TVector.Repeat(unchecked((uint)AsciiCase.WordBits));
        return typeof(TFold) == typeof(Yes)
            ? TVector.HashWords(first | caseBits, second | caseBits, factor)
            : TVector.HashWords(first, second, factor);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool AnyLowestZero<TVector>(TVector first, TVector second)
        where TVector : struct, IWordVector<TVector> => (TVector.ZeroLanes<byte>(TVector.Min<byte>(first, second)) & 0x1111_1111) != 0;

    [MethodImpl(Compile.Hot)]
    private int Pass<TBackward, TVector>(byte* text, int from, int to)
        where TVector : struct, IWordVector<TVector>
    {
        bool backward = typeof(TBackward) == typeof(Yes);
        TVector factor = TVector.Repeat(_factor);
        TVector thirds = Unsafe.ReadUnaligned<TVector>(ref _tables[0]), seconds = Unsafe.ReadUnaligned<TVector>(ref _tables[2 * Slots]);
        nint round = 4 * TVector.Size;

        // The words of a round lie 7 past its first start. The first step is short, so that later loads are aligned.
        byte* words = text + 7 + (backward ? to - round : from);
        nint step = round - ((backward ? -(nint)words : (nint)words) & (TVector.Size - 1));
        nint left = to - from;
        for (; left >= round; left -= step, words += backward ? -step : step, step = round)
        {
            TVector near = HashesAt(words, factor), far = HashesAt(words + (2 * TVector.Size), factor);
            TVector nearMisfit = TVector.CompareWithSlot(near, thirds, 16), farMisfit = TVector.CompareWithSlot(far, thirds, 16);
            if (!AnyLowestZero(nearMisfit, farMisfit))
            {
                continue;
            }

            nearMisfit |= TVector.CompareWithSlot(near, seconds, 8);
            if (AnyLowestZero(nearMisfit, farMisfit | TVector.CompareWithSlot(far, seconds, 8)))
            {
                break;
            }
        }

        return to - from - (int)left;
    }
}
