using System.Numerics;
using Lodestone.Engines.Prefilters;
using Lodestone.Engines.Shared;
using Lodestone.Text;

namespace Lodestone.Engines.Direct;

/// <summary>
/// A few rare units, of which every pattern has one near its start: the @ of names, the first byte of emoji. Text that has
/// none is passed at the speed of a search for one unit, however many patterns there are.
/// </summary>
/// <remarks>
/// Invariant: every occurrence has an anchor from <see cref="Nearest"/> to <see cref="Farthest"/> units past its start.
/// For "x@y" and "foo@z" the anchor is @, at 1 to 3. An @ at 100 leaves the starts 97 to 99.
/// </remarks>
internal sealed class Anchors<T>
    where T : unmanaged, IBinaryInteger<T>
{
    // Of Rarity.Scale units of text. Units beyond ASCII count for nothing: in most texts they never occur, and where they
    // do the search soon gives the anchors up.
    private const int MostFrequent = 24;

    private const int Reach = 32;
    private const int SampleSize = 64;

    public readonly UnitSet<T> Units;
    public readonly int Nearest;
    public readonly int Farthest;

    private Anchors(UnitSet<T> units, int nearest, int farthest) => (Units, Nearest, Farthest) = (units, nearest, farthest);

    /// <summary>Null if there are none. Past the first <paramref name="opening"/> units, only one that all share counts.</summary>
    public static Anchors<T>? For(DirectPatterns<T> direct, int opening, EngineOverride forced)
    {
        (PatternTable<T> patterns, OtherLengths otherLengths) = (direct.Folded, direct.OtherLengths);
        if (forced == EngineOverride.None && IsSequence(patterns[0]) && IsSequence(patterns[patterns.Count - 1]))
        {
            return null;
        }

        byte[] holders = CountHolders(patterns, out int sampled);
        var chosen = new Choice();
        (int nearest, int farthest) = (int.MaxValue, 0);
        for (int index = 0; index < patterns.Count; index++)
        {
            ReadOnlySpan<T> pattern = patterns[index];
            int offset = BestOffset(pattern, opening, holders, sampled, chosen);
            ulong forms = Caseless.FormsAt(pattern, offset, direct.Options.Case);
            for (int form = 0; form < Caseless.MostForms; form++)
            {
                chosen.Add((ushort)(forms >> (16 * form)));
            }

            if (chosen.Frequency > MostFrequent && forced == EngineOverride.None)
            {
                return null;
            }

            (nearest, farthest) = (Math.Min(nearest, offset), Math.Max(farthest, offset));
        }

        // A form of another length moves the anchor after it, and so must stand in for it.
        for (int unit = 0x80; unit <= 0xFF && !otherLengths.IsEmpty; unit++)
        {
            if (otherLengths.HasLead(unit))
            {
                chosen.Add(unit);
                nearest = 0;
            }
        }

        return new(new(chosen.Units.AsSpan(0, chosen.Count), isPrefilter: true), nearest, farthest);
    }

    /// <summary>Capitals are rare in prose, but DNA is sought in text that is full of them.</summary>
    private static bool IsSequence(ReadOnlySpan<T> pattern) =>
        pattern.Length >= 16 && char.IsAsciiLetter((char)Unit.ValueOf(pattern[0])) && Rarity.HasFewSymbols(pattern);

    /// <summary>For each symbol, how many of a sample of the patterns have it within reach.</summary>
    private static byte[] CountHolders(PatternTable<T> patterns, out int sample)
    {
        // The second half has the last pattern that was counted for each.
        byte[] holders = new byte[2 * 256];
        int step = (patterns.Count / SampleSize) + 1;
        for (sample = 0; sample * step < patterns.Count; sample++)
        {
            ReadOnlySpan<T> pattern = patterns[sample * step];
            for (int offset = 0; offset < Reach && offset < pattern.Length; offset++)
            {
                int symbol = (byte)Unit.ValueOf(pattern[offset]);
                holders[symbol] += (byte)(holders[256 + symbol] == sample + 1 ? 0 : 1);
                holders[256 + symbol] = (byte)(sample + 1);
            }
        }

        return holders;
    }

    /// <summary>Greedy set cover: an anchor that is there already, or the unit that costs least for each holder.</summary>
    private static int BestOffset(ReadOnlySpan<T> pattern, int opening, byte[] holders, int sampled, Choice chosen)
    {
        int best = 0;
        float least = float.MaxValue;
        for (int offset = 0; offset < Reach && offset < pattern.Length; offset++)
        {
            int unit = Unit.ValueOf(pattern[offset]);
            if (offset >= opening && holders[(byte)unit] < sampled)
            {
                continue;
            }

            if (chosen.Has(unit))
            {
                return offset;
            }

            // Early units are preferred, since they tend to lie at one offset in all patterns.
            float frequency = unit < 0x80 ? Rarity.FrequencyOf(pattern[offset]) : 0.1f;
            float cost = frequency * (8 + offset) / (holders[(byte)unit] + 0.5f);
            (best, least) = cost < least ? (offset, cost) : (best, least);
        }

        return best;
    }

    private sealed class Choice
    {
        public T[] Units = new T[16];
        public int Count;
        public int Frequency;

        // One bit for each unit. It grows beyond bytes only for patterns that need it.
        private ulong[] _members = new ulong[4];

        public bool Has(int unit) => unit >> 6 < _members.Length && ((_members[unit >> 6] >> unit) & 1) != 0;

        public void Add(int unit)
        {
            if (Has(unit))
            {
                return;
            }

            if (unit >> 6 >= _members.Length)
            {
                Array.Resize(ref _members, (int)BitOperations.RoundUpToPowerOf2((uint)unit + 1) >> 6);
            }

            if (Count == Units.Length)
            {
                Array.Resize(ref Units, 2 * Count);
            }

            _members[unit >> 6] |= 1UL << unit;
            Units[Count] = Unit.From<T>(unit);
            Frequency += unit < 0x80 ? Rarity.FrequencyOf(Units[Count]) : 0;
            Count++;
        }
    }
}
