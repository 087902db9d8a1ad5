using Lodestone.Streaming;

namespace Lodestone.Cli.Commands.Locate;

/// <summary>Motifs whose letters stand for themselves: one set of patterns for both strands.</summary>
internal sealed class LiteralMatcher : IMotifMatcher
{
    private readonly StrandMotif[] _motifs;
    private readonly StreamScanner<byte> _scanner;

    public LiteralMatcher(StrandMotif[] motifs, bool ignoreCase)
    {
        _motifs = motifs;
        _scanner = new StreamScanner<byte>(Finder.CreateAny(
            Array.ConvertAll(motifs, motif => motif.Letters),
            new FinderOptions { Kind = MatchKind.Overlapping, Case = ignoreCase ? CaseMatching.IgnoreAscii : CaseMatching.Exact }));
    }

    public void Feed(ReadOnlySpan<byte> bases, MotifFound found) => Report(_scanner.Feed(bases), found);

    public void Finish(MotifFound found)
    {
        Report(_scanner.Finish(), found);
        _scanner.Reset();
    }

    private void Report(StreamMatchEnumerator<byte> matches, MotifFound found)
    {
        while (matches.MoveNext())
        {
            found(matches.Current.Offset, _motifs[matches.Current.PatternIndex], matches.CurrentText);
        }
    }
}
