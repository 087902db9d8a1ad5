using System.Buffers;
using System.Text;
using Lodestone.Classic;
using Lodestone.Cli.Shell.Arguments;

namespace Lodestone.Cli.Commands.Find.Matching;

/// <summary>One pattern by a textbook algorithm, with the case and word rules that a finder would apply.</summary>
internal sealed class ClassicSearch
{
    private readonly FinderOptions _rules;
    private readonly Matcher<byte>? _exact;
    private readonly Matcher<int>? _folded;

    public ClassicSearch(string algorithm, ReadOnlySpan<byte> pattern, FinderOptions rules)
    {
        _rules = rules;
        if (rules.Case == CaseMatching.Exact)
        {
            _exact = ClassicAlgorithms.Prepare(algorithm, pattern);
        }
        else
        {
            int[] symbols = new int[pattern.Length];
            _folded = ClassicAlgorithms.Prepare<int>(algorithm, symbols.AsSpan(0, Fold(pattern, symbols, new int[pattern.Length + 1])));
        }
    }

    /// <summary>Every occurrence in order, overlapping ones too.</summary>
    public List<PatternMatch> FindAll(ReadOnlySpan<byte> text)
    {
        var matches = new List<PatternMatch>();
        if (_exact is not null)
        {
            foreach (int start in _exact.FindAll(text))
            {
                Add(text, start, start + _exact.Pattern.Length);
            }

            return matches;
        }

        int[] symbols = ArrayPool<int>.Shared.Rent(text.Length);
        int[] starts = ArrayPool<int>.Shared.Rent(text.Length + 1);
        foreach (int first in _folded!.FindAll(symbols.AsSpan(0, Fold(text, symbols, starts))))
        {
            Add(text, starts[first], starts[first + _folded.Pattern.Length]);
        }

        ArrayPool<int>.Shared.Return(symbols);
        ArrayPool<int>.Shared.Return(starts);
        return matches;

        void Add(ReadOnlySpan<byte> text, int start, int end)
        {
            if (WordEdges.Allow(text, start, end, _rules.Boundary))
            {
                matches.Add(new PatternMatch(start, end - start, 0));
            }
        }
    }

    /// <summary>Writes each character in upper case, and where it starts; a byte that is no character becomes a negative number.</summary>
    private int Fold(ReadOnlySpan<byte> text, Span<int> symbols, Span<int> starts)
    {
        int count = 0;
        for (int index = 0; index < text.Length; count++)
        {
            starts[count] = index;
            bool isCharacter = Rune.DecodeFromUtf8(text[index..], out Rune rune, out int length) == OperationStatus.Done
                && (rune.IsAscii || _rules.Case == CaseMatching.IgnoreUnicode);
            symbols[count] = isCharacter ? Rune.ToUpperInvariant(rune).Value : -text[index];
            index += isCharacter ? length : 1;
        }

        starts[count] = text.Length;
        return count;
    }
}
