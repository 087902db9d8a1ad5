using System.Text;
using Lodestone.Cli.Commands.Find.Arguments;
using Lodestone.Cli.Commands.Find.Matching;
using Lodestone.Cli.Commands.Find.Printing;
using Lodestone.Cli.Commands.Find.Reading;
using Lodestone.Cli.Files;
using Lodestone.Cli.Shell;
using Lodestone.Cli.Shell.Scheduling;

namespace Lodestone.Cli.Tests.Commands.Find;

/// <summary>Each part of <c>find</c>, built from its own settings with no flags and no run.</summary>
public sealed class PartTests
{
    [Fact]
    public void FlagsResolveToWhatTheyImply()
    {
        FindSettings hex = Resolve("--hex", "-iwoC2", "61", "a", "b");
        Assert.Equal(new ReadSettings { Raw = true, BinaryFiles = BinaryFiles.Text }, hex.Reading);
        Assert.Equal(new MatchSettings { Case = CaseMatching.IgnoreAscii, Boundary = WordBoundary.Ascii }, hex.Matching);
        Assert.Equal(new PrintSettings { Names = NamesShown.All, Hex = true, GroupSeparator = "--" }, hex.Printing);
        Assert.Equal(["a", "b"], hex.Walking.Paths);

        FindSettings count = Resolve("-co", "-A1", "oak");
        Assert.Equal(new ReportSettings { Mode = OutputMode.Count, LinesAfter = 1 }, count.Reporting);
        Assert.Equal(["-"], count.Walking.Paths);
        Assert.Empty(Resolve("-r", "oak").Walking.Paths);

        static FindSettings Resolve(params string[] words) =>
            new(ArgumentParser.Parse(words), new Terminal(Stream.Null, Stream.Null, Stream.Null));
    }

    [Fact]
    public void ReadingDecodesAndKnowsTheFilesOwnOffsets()
    {
        using var bytes = new PeekableStream(new MemoryStream(Encoding.Latin1.GetBytes("été oak")));
        var settings = new ReadSettings { Encoding = Encoding.Latin1, TracksOffsets = true };
        TextSource source = TextSource.Open(bytes, wasUnpacked: false, settings);
        Assert.Equal("été oak"u8, InputFile.ReadAll(source.Text, "text", 100));
        Assert.Equal(4, source.Offsets.OfStart("été "u8.Length));
    }

    [Fact]
    public void MatchingFollowsItsRules()
    {
        Query query = OakQuery(new MatchSettings { Case = CaseMatching.IgnoreAscii, Boundary = WordBoundary.Ascii });
        SearchedBlock searched = Search(new BlockSearcher(query, Goal.EveryMatch, CountsLines: true, MostHits: 10), "soak OAK\noak\n");
        Assert.Equal([new(5, 8, 0, Line: 0), new(9, 12, 0, Line: 1)], searched.HitList);
    }

    [Fact]
    public void PrintingFollowsItsSettings()
    {
        using var screen = new MemoryStream();
        var terminal = new Terminal(Stream.Null, screen, Stream.Null);
        using var progress = new Progress(terminal, "");
        var run = new RunOutput(terminal, progress, isPrompt: true);
        var output = new FileOutput(run, new IdleJob { HasTurn = true });
        var reporting = new ReportSettings { HasContext = true, LinesAfter = 1 };
        using var printer = new FilePrinter(output, reporting, new PrintSettings { LineNumbers = true }, "wood", wasNamed: false);

        Query query = OakQuery(new MatchSettings());
        Report report = printer.CreateReport(query, new SourceOffsets(0, isDecoded: false), isBinary: false, counter: null);
        report.Take(Search(new BlockSearcher(query, report.Goal, report.CountsLines, MostHits: 10), "ash\noak\nelm\nyew\n"));
        output.ShowIfAwaited();
        Assert.Equal("wood:2:oak\nwood-3-elm\n"u8, screen.ToArray());
    }

    private static Query OakQuery(MatchSettings settings)
    {
        var patterns = new PatternSet(settings.Terminator);
        patterns.Add("oak"u8);
        return new Query(patterns, settings);
    }

    private static SearchedBlock Search(BlockSearcher searcher, string lines)
    {
        var searched = new SearchedBlock();
        var reader = new SerialReader(new MemoryStream(Encoding.UTF8.GetBytes(lines)), "text", searched.Block);
        Assert.True(reader.ReadMore() && reader.TryCut(searcher.Query.Shape));
        searcher.Search(searched, resume: 0);
        return searched;
    }

    private sealed class IdleJob : OrderedJob
    {
        public override void Work(int worker)
        {
        }

        public override bool Commit() => true;
    }
}
