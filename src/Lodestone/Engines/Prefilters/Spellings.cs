using System.Numerics;
using Lodestone.Engines.Shared;
using Lodestone.Text;

namespace Lodestone.Engines.Prefilters;

/// <summary>The symbols that a match can have at the first offsets of some patterns, under a case rule.</summary>
internal sealed class Spellings
{
    // For each pattern and offset, the forms of Caseless.FormsAt.
    private readonly ulong[] _forms;

    // The offset at which each pattern ends.
    public readonly int[] Lengths;

    public readonly int FirstOffset;
    public readonly int Offsets;

    private Spellings(int count, int firstOffset, int offsets)
    {
        (FirstOffset, Offsets) = (firstOffset, offsets);
        _forms = new ulong[count * offsets];
        Lengths = new int[count];
    }

    /// <summary>Spells the <paramref name="members"/>, or all patterns if there are none, at so many offsets.</summary>
    public static Spellings Of<T>(PatternTable<T> patterns, int[]? members, CaseMatching rule, int firstOffset, int offsets)
        where T : unmanaged, IBinaryInteger<T>
    {
        var spellings = new Spellings(members?.Length ?? patterns.Count, firstOffset, offsets);
        for (int member = 0; member < spellings.Lengths.Length; member++)
        {
            ReadOnlySpan<T> pattern = patterns[members is null ? member : members[member]];
            spellings.Lengths[member] = pattern.Length;
            for (int column = 0; column < offsets && firstOffset + column < pattern.Length; column++)
            {
                spellings._forms[(member * offsets) + column] = Caseless.FormsAt(pattern, firstOffset + column, rule);
            }
        }

        return spellings;
    }

    /// <summary>The forms at an offset that the pattern has. The low byte of each is its symbol.</summary>
    public ulong At(int member, int offset) => _forms[(member * Offsets) + offset - FirstOffset];
}
