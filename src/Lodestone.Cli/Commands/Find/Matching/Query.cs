using Lodestone.Cli.Commands.Find.Reading;
using Lodestone.Cli.Shell;

namespace Lodestone.Cli.Commands.Find.Matching;

/// <summary>The patterns, prepared, and the rules for what counts as a match. Immutable.</summary>
internal sealed class Query
{
    /// <summary>What a rule may read past a match's end: one character, or a CR and a line feed.</summary>
    private const int RuleReach = 4;

    private readonly bool _ignoresCarriageReturn;

    public Query(PatternSet patterns, MatchSettings settings)
    {
        Patterns = patterns;
        Terminator = settings.Terminator;
        WholeLines = settings.WholeLines;
        _ignoresCarriageReturn = settings.IgnoresCarriageReturn;
        Overlaps = settings.Overlaps;

        // Where a match may span lines, the longest at a start may fail -x and hide a shorter one that passes.
        bool needsEveryOccurrence = Overlaps || (WholeLines && patterns.SpansLines);
        MatchKind leftmost = settings.PrefersFirst && !WholeLines ? MatchKind.LeftmostFirst : MatchKind.LeftmostLongest;
        Finder = Lodestone.Finder.CreateAny(patterns.NonEmpty, new FinderOptions
        {
            Kind = needsEveryOccurrence ? MatchKind.Overlapping : leftmost,
            Case = settings.SmartCase && patterns.HasCapital() ? CaseMatching.Exact : settings.Case,
            Boundary = settings.Boundary,
        });
        if (settings.NeedsAllInLine && patterns.NonEmpty.Count + patterns.EmptyPlaces.Count > 1)
        {
            EveryOccurrence = new Query(patterns, settings with { NeedsAllInLine = false, Overlaps = true });
        }

        if (settings.Algorithm is string algorithm)
        {
            Classic = patterns is { NonEmpty.Count: 1, HasEmpty: false }
                ? new ClassicSearch(algorithm, patterns.NonEmpty[0], Finder.Options)
                : throw new CommandException("--algorithm searches for exactly one pattern, which may not be empty");
        }

        bool looksAhead = settings.Case != CaseMatching.Exact || settings.Boundary != WordBoundary.None || WholeLines;
        int reach = Math.Max(0, Finder.MaxMatchLength - 1) + (looksAhead ? RuleReach : 0);
        Shape = new BlockShape(Terminator, reach, patterns.SpansLines);
    }

    public PatternSet Patterns { get; }

    public Finder<byte> Finder { get; }

    /// <summary>What searches in the finder's stead, if anything.</summary>
    public ClassicSearch? Classic { get; }

    /// <summary>If a line must hold every pattern: the query that finds each, however they overlap.</summary>
    public Query? EveryOccurrence { get; }

    public byte Terminator { get; }

    public bool WholeLines { get; }

    /// <summary>Whether the matches that are reported may overlap.</summary>
    public bool Overlaps { get; }

    public BlockShape Shape { get; }

    public bool StartsLine(ReadOnlySpan<byte> text, int index) => index == 0 || text[index - 1] == Terminator;

    public bool EndsLine(ReadOnlySpan<byte> text, int index)
    {
        index += _ignoresCarriageReturn && index < text.Length && text[index] == '\r' ? 1 : 0;
        return index == text.Length || text[index] == Terminator;
    }

    /// <summary>Whether the empty pattern matches at any position in a range that lies within one line.</summary>
    public bool EmptyMatches(ReadOnlySpan<byte> text, int start, int end)
    {
        if (WholeLines)
        {
            return StartsLine(text, start) && EndsLine(text, start);
        }

        WordBoundary boundary = Finder.Options.Boundary;
        bool isUnicode = boundary == WordBoundary.Unicode;
        for (int index = start; index < end; index++)
        {
            if (WordEdges.Allow(text, index, index, boundary) && !(isUnicode && WordEdges.SplitsCharacter(text, index)))
            {
                return true;
            }
        }

        return false;
    }
}
