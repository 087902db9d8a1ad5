using static Lodestone.Cli.Tests.Commands.Compare.Essays;

namespace Lodestone.Cli.Tests.Commands.Compare;

public sealed class HtmlReportTests(Browser browser) : IClassFixture<Browser>, IDisposable
{
    private readonly Sandbox _sandbox = new();

    public void Dispose() => _sandbox.Dispose();

    [Fact]
    public void AClickJumpsToTheTwin()
    {
        _sandbox.Write(
            "in/a.txt", $"😀 {Words("one", 20)} old {Words("more", 3)}\r\n{Words("a", 3000)} {Words("two", 30)} given to all of us");
        _sandbox.Write("in/b.txt", $"{Words("two", 30)} {Words("b", 3000)} {Words("one", 20)} new {Words("more", 3)}");
        _sandbox.Write("given.txt", "Given to all of us.");
        Open("--template", "./given.txt");
        Follow("#pairs a");
        Assert.Equal([Words("one", 20) + " ", "old", " " + Words("more", 3), Words("two", 30)], browser.Texts("#side-a mark"));
        Assert.Equal(("new", "given to all of us"), (browser.Text("#side-b mark.edit"), browser.Text("#side-a .left-out")));
        Assert.Equal(Colour("#side-a [data-passage='1']"), Colour("#side-b [data-passage='1']"));
        Assert.NotEqual(Colour("#side-a [data-passage='0']"), Colour("#side-a [data-passage='1']"));

        Assert.False(IsInSight("#side-b [data-passage='1']"));
        browser.Click("#side-a [data-passage='1']");
        Assert.True(IsInSight("#side-b [data-passage='1']"));
        Assert.Equal(Words("two", 30), browser.Text("#side-b .current"));

        browser.Press("n");
        Assert.True(IsInSight("#side-a [data-passage='0']") && IsInSight("#side-b [data-passage='0']"));
        Assert.Equal("Passage 1 of 2: 23 words, line 1 and line 1", browser.Text("#passage-position"));
    }

    [Fact]
    public void NamesAndTextStayText()
    {
        Sandbox.RequireUnixNames();
        const string Name = "<img src=x onerror=alert(1)>\"'.txt";
        string text = $"{Words("w", 9)} </script><script>alert(2)</script> <!-- <b>&amp; \u2028 {Words("x", 20_000)}";
        _sandbox.Write($"in/{Name}", text);
        _sandbox.Write("in/b.txt", text);
        _sandbox.Write("in/<i>empty", "");
        Open();
        Assert.Equal([Name, "b.txt"], browser.Texts("#pairs .name"));
        Assert.Equal("<i>empty — empty", browser.Text("#gap-list li"));
        Follow("#groups path");
        Assert.Equal((Name, text), (browser.Text("#side-a h2"), browser.Text("#side-a .text")));
        Assert.Empty(browser.Texts("img, i, .text b"));
        Assert.Single(browser.Requests);
    }

    [Fact]
    public void TheOverviewKeepsTheEndOfALongName()
    {
        _sandbox.Write($"in/{Words("folder", 20)}/a.txt", Words("w", 40));
        _sandbox.Write("in/b.txt", Words("w", 40));
        Open();
        Assert.True(browser.Evaluate("""
            [...document.querySelectorAll(".members .name")].map(name =>
              Math.abs(name.getBoundingClientRect().right - name.parentNode.getBoundingClientRect().right) < 1).join() === "true,true"
            """).GetBoolean());
    }

    [Fact]
    public void APassageInsideALongerOneCanBeReached()
    {
        _sandbox.Write("in/a.txt", Words("w", 40));
        _sandbox.Write("in/b.txt", $"{Words("w", 40)} {Words("b", 20)} {Words("w", 6)}");
        Open();
        Follow("#pairs a");
        browser.Click("#side-b [data-passage='1']");
        Assert.Equal(Words("w", 40), browser.Text("#side-a .current"));
    }

    [Fact]
    public void FiveHundredDocumentsAreDrawnAPartAtATime()
    {
        for (int at = 0; at < 500; at++)
        {
            _sandbox.Write($"in/{at:D3}.txt", $"{Words("all", 5)} {Words($"own{at}x", 70)} {Words($"group{at / 5}x", 25)}");
        }

        Open();
        Assert.Equal("Compared 500 documents. 124,750 pairs share text; 1,000 flagged, at 6% or more.", browser.Text("#summary"));
        Assert.StartsWith("100 groups.", browser.Text("#groups-note"), StringComparison.Ordinal);
        Assert.EndsWith("the highest 5,000 of 124,750; --top sets how many.", browser.Text("#pairs-note"), StringComparison.Ordinal);
        Assert.InRange(browser.Evaluate("document.querySelectorAll('*').length").GetInt32(), 100, 5000);
        Assert.InRange(new FileInfo(_sandbox.PathOf("report.html")).Length, 1, 2_000_000);

        browser.Click("#more-pairs");
        Assert.Equal(200, browser.Texts("#pairs tr").Length);
        browser.Click(".group:nth-child(3) .members button");
        Assert.Equal(["011.txt", "012.txt", "013.txt", "014.txt"], browser.Texts("#pairs .flagged .share:last-child .name"));
    }

    [Fact]
    public void AReportWithoutPairsSaysSo()
    {
        _sandbox.Write("in/a.txt", Words("a", 9));
        _sandbox.Write("in/b.txt", Words("b", 9));
        Open();
        Assert.Equal("Compared 2 documents. No pair shares a run of 5 words.", browser.Text("#summary"));
    }

    [Fact]
    public void TheThresholdMovesThroughTheHistogram()
    {
        _sandbox.Write("in/a.txt", Words("s", 100));
        _sandbox.Write("in/b.txt", $"{Words("s", 5)} {Words("b", 95)}");
        _sandbox.Write("in/c.txt", $"{Words("s", 52)} {Words("c", 48)}");
        Open();
        Assert.Equal(("2", "1"), (browser.Text(".bin:nth-child(2)"), browser.Text(".bin:nth-child(11)")));
        browser.Click("#threshold");
        Assert.Equal(("1 pair at 50% or more", 10), (browser.Text("#threshold-note"), browser.Texts(".bin.below").Length));
        Assert.Equal(["a.txt", "c.txt"], browser.Texts("#pairs .name"));
        browser.Press("End");
        Assert.Empty(browser.Texts("#pairs tr, #flagged-documents tr"));
    }

    [Fact]
    public void NamesCanBeHidden()
    {
        _sandbox.Write("in/smith/smith.txt", Words("word", 40).Replace('o', '\u043E'));
        _sandbox.Write("in/smith/smith-empty.txt", "");
        _sandbox.Write("in/jones.txt", Words("word", 40));
        Open("--submissions");
        const string Shown = "/smith|jones/.test([...document.querySelectorAll('main')].map(main => main.outerHTML))";
        Assert.Equal("1 file with disguised text, 1 file not compared", browser.Text("#gaps-title"));
        Assert.True(browser.Evaluate(Shown).GetBoolean());
        browser.Click("#all summary");
        browser.Click("#hide-names");
        Assert.Equal(["Document 1", "Document 2"], browser.Texts("#pairs .name").Order());
        foreach (string link in (string[])["#pairs a", "#side-a h2 a"])
        {
            Follow(link);
            Assert.False(browser.Evaluate(Shown).GetBoolean());
        }
    }

    [Fact]
    public void PrintingShowsEveryList()
    {
        Enumerable.Range(0, 30).ToList().ForEach(copy => _sandbox.Write($"in/{copy}.txt", Words("w", 20)));
        Open();
        string[] lists = ["#pairs tr", "#flagged-documents tr", ".members button", "#documents tr"];
        browser.Evaluate("dispatchEvent(new Event('beforeprint'))");
        Assert.Equal([435, 30, 30, 30], lists.Select(list => browser.Texts(list).Length));
        browser.Evaluate("dispatchEvent(new Event('afterprint'))");
        Assert.Equal([100, 10, 16, 0], lists.Select(list => browser.Texts(list).Length));
    }

    [Fact]
    public void ADocumentShowsAllItsSources()
    {
        _sandbox.Write("in/essay.txt", $"{Words("a", 30)} own {Words("b", 20)} {Words("c", 10)}");
        Array.ForEach(["a", "b", "c"], book => _sandbox.Write($"books/{book}.txt", Words(book, 900)));
        Open("--source", "./books", "--top", "2");
        Follow("#flagged a");
        Assert.Equal([Words("a", 30), Words("b", 20)], browser.Texts("#side-a mark"));
        Assert.Equal(" " + Words("c", 10), browser.Text("#side-a .elsewhere"));
        Assert.Equal(["1books/a.txt49%", "2books/b.txt32%"], browser.Texts("#partner-list tr"));
        Assert.Equal(Colour("#side-a [data-passage='1']"), Colour("#partner-list tr:last-child .key"));
        browser.Press("n");
        Assert.Equal("Passage 2 of 2: 20 words, line 1, also in books/b.txt", browser.Text("#passage-position"));
    }

    [Fact]
    public void CodeHasAFixedWidthAndLineNumbers()
    {
        string code = Programs.Statements(1, 4);
        _sandbox.Write("in/a.java", $"// <b>\r\n\r\n{code}");
        _sandbox.Write("in/b.java", Programs.Statements(1, 4, "other"));
        Open();
        Follow("#pairs a");
        Assert.Equal($"// <b>\n\n{code}", browser.Text("#side-a .text"));
        Assert.Equal(code.Split('\n')[1] + "\n", browser.Text("#side-a [data-line='4']"));
        const string Line = "getComputedStyle(document.querySelector('#side-a .line:last-child'), '::before')";
        Assert.Equal("\"6\" true", browser.Evaluate($"`${{{Line}.content}} ${{{Line}.fontFamily.endsWith('monospace')}}`").GetString());
    }

    private void Open(params string[] flags)
    {
        Assert.Equal(0, _sandbox.Compare(["./in", "--html", "./report.html", .. flags]).Status);
        browser.Open(_sandbox.PathOf("report.html"));
    }

    private void Follow(string link)
    {
        browser.Evaluate($$"""
            new Promise(done => {
              addEventListener("hashchange", () => done(), { once: true });
              document.querySelector("{{link}}").dispatchEvent(new MouseEvent("click", { bubbles: true }));
            })
            """);
        Assert.False(browser.Evaluate("document.getElementById('reader').hidden").GetBoolean());
    }

    private string? Colour(string selector) =>
        browser.Evaluate($"""getComputedStyle(document.querySelector("{selector}")).backgroundColor""").GetString();

    private bool IsInSight(string selector) => browser.Evaluate($"""
        (top => top > 100 && top < innerHeight)(document.querySelector("{selector}").getBoundingClientRect().top)
        """).GetBoolean();
}
