using System.Numerics;
using Lodestone.Engines.Shared;

namespace Lodestone.Engines.Sets;

/// <summary>What the text is likely to look like, judged from a sample of the patterns: they are usually in its language.</summary>
internal sealed class SymbolStatistics
{
    private const int SampleSize = 512;

    // Agreement is judged by the first so many symbols of each window, and needs so many equal pairs to count.
    private const int Compared = 12;
    private const int EnoughEvidence = 16;

    // The sampled windows, end to end.
    private readonly byte[] _windows;
    private readonly int _length;

    private SymbolStatistics(byte[] windows, int length)
    {
        (_windows, _length) = (windows, length);
        foreach (byte symbol in windows)
        {
            Shares[symbol]++;
        }

        // A small sample counts for less.
        float weight = 1f / (windows.Length + 16);
        foreach (ref float share in Shares.AsSpan())
        {
            share = (share + 0.05f) * weight;
        }

        SameSymbolChance = Math.Clamp(1.15 * ChanceOfNextSymbol(), 1.0 / 200, 0.6);
    }

    /// <summary>The chance that one more symbol of a q-gram agrees with the text, given that those before it do.</summary>
    public double SameSymbolChance { get; }

    /// <summary>The share of the text that each symbol is expected to be.</summary>
    public float[] Shares { get; } = new float[256];

    public static SymbolStatistics Of<T>(PatternTable<T> patterns, ReadOnlySpan<int> members, KeyWindow window)
        where T : unmanaged, IBinaryInteger<T>
    {
        Span<byte> room = stackalloc byte[KeyWindow.Room];
        int step = (members.Length / SampleSize) + 1;
        byte[] windows = new byte[(members.Length + step - 1) / step * window.Length];
        for (int sample = 0; sample * step < members.Length; sample++)
        {
            window.Of(patterns, members[sample * step], room)[..window.Length].CopyTo(windows.AsSpan(sample * window.Length));
        }

        return new(windows, window.Length);
    }

    /// <summary>The mean share of the symbols that the patterns have at an offset of the window.</summary>
    public double ShareAt(int offset)
    {
        double sum = 0;
        for (int at = offset; at < _windows.Length; at += _length)
        {
            sum += Shares[_windows[at]];
        }

        return sum * _length / _windows.Length;
    }

    /// <summary>Letters in a row agree more often than single ones would suggest, so the longest runs with enough evidence count.</summary>
    private double ChanceOfNextSymbol()
    {
        (double pairs, long pairEvidence) = AgreementOf(2);
        if (pairEvidence < EnoughEvidence)
        {
            return AgreementOf(1).Chance;
        }

        (double fours, long fourEvidence) = AgreementOf(4);
        return Math.Sqrt(fourEvidence >= EnoughEvidence ? fours / pairs : pairs);
    }

    /// <summary>The chance that two runs of this length are equal, and the number of equal pairs seen.</summary>
    private (double Chance, long Evidence) AgreementOf(int length)
    {
        // An open hash table of runs and how often each has come, at most half full.
        int compared = Math.Min(_length, Compared);
        int bits = BitOperations.Log2((uint)(_windows.Length / _length * compared)) + 2;
        var seen = new (uint Run, int Count)[1 << bits];
        long runs = 0;
        long equalPairs = 0;
        for (int first = 0; first < _windows.Length; first += _length)
        {
            uint latest = 0;
            for (int end = 0; end < compared; end++)
            {
                latest = (latest << 8) | _windows[first + end];
                if (end < length - 1)
                {
                    continue;
                }

                uint run = latest << (32 - (8 * length));
                int slot = (int)((run * 0x9E37_79B9_7F4A_7C15) >> (64 - bits));
                while (seen[slot].Count > 0 && seen[slot].Run != run)
                {
                    slot = (slot + 1) & (seen.Length - 1);
                }

                seen[slot].Run = run;
                equalPairs += seen[slot].Count++;
                runs++;
            }
        }

        return (runs < 2 ? 0 : 2.0 * equalPairs / (runs * (runs - 1)), equalPairs);
    }
}
