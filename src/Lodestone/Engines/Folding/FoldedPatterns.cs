using System.Collections;
using System.Numerics;
using System.Runtime.InteropServices;
using System.Text;
using Lodestone.Engines.Shared;
using Lodestone.Text;

namespace Lodestone.Engines.Folding;

/// <summary>Patterns with their case folded, and what that tells about the text that can match them.</summary>
internal sealed class FoldedPatterns<T>
    where T : unmanaged, IBinaryInteger<T>
{
    // No cased character lies above the first two planes.
    private const int CasedRange = 0x20000;

    // The cased characters beyond ASCII that the folded patterns hold.
    private BitArray? _used;

    public FoldedPatterns(PatternTable<T> patterns, CaseMatching rule)
    {
        var units = new T[patterns.TotalLength + PatternTable<T>.Padding];
        bool hasAsciiLetters = false;
        int highest = 0;
        T[] source = patterns.Units;
        for (int at = patterns.TotalLength - 1; at >= 0; at--)
        {
            int unit = Unit.ValueOf(source[at]);
            int caseBit = AsciiCase.BitOf(unit);
            units[at] = Unit.From<T>(unit | caseBit);
            hasAsciiLetters |= caseBit != 0;
            highest |= unit;
        }

        Table = rule == CaseMatching.IgnoreUnicode && highest >= 0x80 ? FoldAll(patterns, units) : patterns.WithUnits(units);
        Rule = _used is not null ? CaseMatching.IgnoreUnicode : hasAsciiLetters ? CaseMatching.IgnoreAscii : CaseMatching.Exact;
        MaxMatchLength = OtherLengths.IsEmpty ? Table.LongestLength() : LongestMatch();
    }

    public PatternTable<T> Table { get; }

    /// <summary>The characters beyond ASCII that fold to one in a pattern.</summary>
    public List<int> CharactersToFold { get; } = [];

    public int MaxMatchLength { get; }

    /// <summary>Whether the text's surrogate pairs must be folded although a pattern starts with the second half of one.</summary>
    public bool SplitsCasedPairs => typeof(T) == typeof(char)
        && CharactersToFold.Exists(character => character > 0xFFFF)
        && Enumerable.Range(0, Table.Count).Any(index => Characters.IsTrailing(Table[index][0]));

    /// <summary>The simplest rule that gives the same matches.</summary>
    public CaseMatching Rule { get; }

    public OtherLengths OtherLengths { get; private set; }

    /// <summary>Whether a pattern has a unit that is no part of a character: only such a pattern can match inside one.</summary>
    public bool HasBrokenCharacters { get; private set; }

    private static bool CanGrow(int character)
    {
        int form = CaseFolding.NextForm(character);
        while (form != character && form < 0x800)
        {
            form = CaseFolding.NextForm(form);
        }

        return form != character;
    }

    private PatternTable<T> FoldAll(PatternTable<T> patterns, T[] units)
    {
        int[] offsets = new int[patterns.Count + 1];
        for (int index = 0; index < patterns.Count; index++)
        {
            offsets[index + 1] = offsets[index] + Fold(patterns[index], units.AsSpan(offsets[index]));
        }

        return new(units, offsets, patterns.Count);
    }

    private int Fold(ReadOnlySpan<T> pattern, Span<T> target)
    {
        int written = 0;
        while (!pattern.IsEmpty)
        {
            if (!Characters.TryDecode(pattern, out Rune rune, out int length))
            {
                HasBrokenCharacters = true;
                target[written++] = pattern[0];
                pattern = pattern[1..];
                continue;
            }

            int folded = CaseFolding.Fold(rune.Value);
            int foldedLength = Characters.Encode(new Rune(folded), target[written..]);
            if (folded >= 0x80 && CaseFolding.NextForm(folded) != folded && _used?[folded] != true)
            {
                NoteCased(folded, target.Slice(written, foldedLength));
            }

            written += foldedLength;
            pattern = pattern[length..];
        }

        return written;
    }

    private void NoteCased(int folded, ReadOnlySpan<T> units)
    {
        (_used ??= new BitArray(CasedRange))[folded] = true;
        OtherLengths |= OtherLengths.Of(units);
        for (int form = CaseFolding.NextForm(folded); form != folded; form = CaseFolding.NextForm(form))
        {
            CharactersToFold.Add(form);
        }
    }

    // A character that can grow has two bytes, and grows by one.
    private int LongestMatch()
    {
        int longest = 0;
        for (int index = 0; index < Table.Count; index++)
        {
            ReadOnlySpan<byte> pattern = MemoryMarshal.AsBytes(Table[index]);
            int length = pattern.Length;
            for (int at = 0; at + 1 < pattern.Length && pattern.Length + (pattern.Length / 2) > longest; at++)
            {
                bool hasTwoBytes = (pattern[at] & 0xE0) == 0xC0 && (pattern[at + 1] & 0xC0) == 0x80;
                length += hasTwoBytes && CanGrow(((pattern[at] & 0x1F) << 6) | (pattern[at + 1] & 0x3F)) ? 1 : 0;
            }

            longest = Math.Max(longest, length);
        }

        return longest;
    }
}
