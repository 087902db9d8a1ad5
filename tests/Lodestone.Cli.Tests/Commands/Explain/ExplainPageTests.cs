using System.Text.Json;
using static Lodestone.Cli.Tests.Commands.Explain.ExplainRun;

namespace Lodestone.Cli.Tests.Commands.Explain;

public sealed class ExplainPageTests(Browser browser) : IClassFixture<Browser>, IDisposable
{
    private readonly Sandbox _sandbox = new();

    public void Dispose() => _sandbox.Dispose();

    [Fact]
    public void ButtonsAndKeysStepForwardAndBack()
    {
        Open("abacab", "abacaabaccabacabaabb");
        browser.Press("ArrowLeft");
        Assert.Equal("step 0 of 43", browser.Text("#count"));

        Step(5);
        browser.Click("#next");
        Assert.Equal("text[5] is 'a' and pattern[5] is 'b': a mismatch.", browser.Text("#say"));
        Assert.Equal(["a", "b"], browser.Texts(".cell.mismatch"));
        string? before = Picture();

        Step(1);
        Assert.Equal(("1", "4"), (browser.Text("td.lit"), LitColumn()));
        Assert.Equal("edge-5-1", browser.Evaluate("document.querySelector('.edge.lit').id").GetString());
        Step(1);
        Assert.Equal("1", browser.Text(".state.lit"));
        Assert.Equal("4", browser.Evaluate("document.querySelector('#text .known').dataset.index").GetString());

        browser.Click("#back");
        browser.Press("ArrowLeft");
        Assert.Equal(before, Picture());

        browser.Press("End");
        Step(1);
        Assert.Equal(("step 43 of 43", "26"), (browser.Text("#count"), browser.Text("#total-compare")));
        Assert.EndsWith("Done. 1 match, at 10.", browser.Text("#say"), StringComparison.Ordinal);
        browser.Click("#first");
        Assert.Empty(browser.Texts(".found"));
    }

    [Fact]
    public void ShiftStepsByAlignmentAndPlayRunsToTheEnd()
    {
        Open("12", "0412", "--algorithm", "rabin-karp", "--base", "10", "--modulus", "8", "--alphabet", "0123456789");
        Step(1);
        Assert.Equal(["4", "4"], browser.Texts("dd.lit"));
        Step(2);
        Assert.StartsWith("A false hit", browser.Text("#say"), StringComparison.Ordinal);

        foreach ((string key, int step) in ((string, int)[])[("ArrowRight", 4), ("ArrowRight", 6), ("ArrowLeft", 4), ("ArrowLeft", 0)])
        {
            browser.Evaluate($"document.body.dispatchEvent(new KeyboardEvent('keydown', {{ key: '{key}', shiftKey: true, bubbles: true }}))");
            Assert.Equal($"step {step} of 11", browser.Text("#count"));
        }

        browser.Press("End");
        browser.Click("#back");
        browser.Click("#back");
        browser.Click("#play");
        browser.Evaluate("new Promise(done => setInterval(() => document.getElementById('play').textContent === 'Play' && done(), 50))");
        Assert.Equal("step 11 of 11", browser.Text("#count"));
    }

    [Fact]
    public void TheAutomatonIsDrawnWithEveryEdgeThatAvoidsStateZero()
    {
        Open("aba", "abbx", "--algorithm", "kmp-dfa");
        Assert.Equal(["0", "1", "2", "3"], browser.Texts(".state"));
        Assert.Equal(
            ["edge-0-1 a", "edge-1-1 a", "edge-1-2 b", "edge-2-3 a", "edge-3-1 a", "edge-3-2 b"],
            browser.Evaluate("[...document.querySelectorAll('.edge')].map(e => `${e.id} ${e.textContent}`).sort()").Deserialize<string[]>()!);
        Step(3);
        Assert.Equal(("on b", "2", "0"), (browser.Text("tr:has(.lit) th"), LitColumn(), browser.Text(".state.lit")));
        browser.Press("End");
        Assert.Equal("other", browser.Text("tr:has(.lit) th"));
    }

    [Theory]
    [MemberData(nameof(Algorithms), MemberType = typeof(ExplainRun))]
    public void EveryStepLightsTheEntryThatItReadsAndKeepsItsCharacterInSight(string algorithm)
    {
        string[] args = ["abcab", "abcabcabxabbcbcabcacbaabcab-the-rest-is-out-of-sight-at-first-abcab", "--algorithm", algorithm];
        JsonElement[] steps = [.. Json(args).GetProperty("steps").EnumerateArray()];
        Open(args);
        JsonElement[] seen = [.. browser.Evaluate($$"""
            document.querySelectorAll("#strip, #pattern").forEach(element => element.style.transition = "none");
            Array.from({ length: {{steps.Length}} }, () => {
              document.getElementById("next").click();
              const [text, pattern] = [...document.querySelectorAll(".now")].map(cell => cell.getBoundingClientRect());
              const stage = document.getElementById("window").getBoundingClientRect();
              return {
                lit: [...document.querySelectorAll("td.lit")].map(cell => cell.textContent).join(),
                now: document.querySelector("#text .now")?.textContent ?? "",
                placed: !text || (text.left >= stage.left && text.right <= stage.right && (!pattern || pattern.left === text.left)),
              };
            })
            """).EnumerateArray()];

        foreach ((JsonElement step, JsonElement view) in steps.Zip(seen))
        {
            Assert.True(view.GetProperty("placed").GetBoolean());
            if (step.GetProperty("kind").ValueEquals("lookUp"))
            {
                Assert.Equal(step.GetProperty("value").ToString(), view.GetProperty("lit").GetString());
            }
            else if (step.GetProperty("kind").ValueEquals("compare"))
            {
                char compared = args[1][step.GetProperty("start").GetInt32() + step.GetProperty("offset").GetInt32()];
                Assert.Equal(($"{compared}", ""), (view.GetProperty("now").GetString(), view.GetProperty("lit").GetString()));
            }
        }

        Assert.Equal("4", browser.Text("#total-match"));
    }

    [Fact]
    public void MarkupStaysTextAndThePageLoadsNothing()
    {
        const string Markup = "</script><!--<img/src=x>&lt;'\"";
        Open(Markup, Markup);
        Step(Markup.Length + 2);
        Assert.Equal(Markup, string.Concat(browser.Texts("#text .cell")));
        Assert.Equal(Markup, string.Concat(browser.Texts("#pattern .cell")));
        Assert.Contains(Markup, browser.Text("#say"), StringComparison.Ordinal);
        Assert.Contains(Markup, browser.Text("title"), StringComparison.Ordinal);
        Assert.Empty(browser.Texts("img"));
        Assert.Single(browser.Requests);
    }

    [Fact]
    public void APageNeedsNeitherATextNorAStep()
    {
        Open("abab");
        Assert.Equal(["0", "0", "1", "2", "4", "0", "2", "0"], browser.Texts("td"));
        Assert.Equal(4, browser.Texts(".edge.failure").Length);

        Open("longer", "long", "--algorithm", "horspool");
        Assert.Equal("The pattern is longer than the text. Done. No match.", browser.Text("#say"));
    }

    [Fact]
    public void ARefusalLeavesEveryFileAsItWas()
    {
        string file = _sandbox.Write("text", "abc");
        Refuses("is one of the inputs", "a", "--text-file", file, "--html", file);
        Refuses("limit", "a", new string('a', 30_000), "--html", file);
        Assert.Equal("abc", File.ReadAllText(Assert.Single(Directory.GetFiles(_sandbox.Folder))));
    }

    private void Open(params string[] args)
    {
        Printed([.. args, "--html", _sandbox.PathOf("page.html")]);
        browser.Open(_sandbox.PathOf("page.html"));
    }

    private void Step(int count)
    {
        for (int i = 0; i < count; i++)
        {
            browser.Press("ArrowRight");
        }
    }

    private string? Picture() => browser.Evaluate("document.querySelector('main').innerHTML.replaceAll(' class=\"\"', '')").GetString();

    private string? LitColumn() =>
        browser.Evaluate("document.querySelector('table').rows[0].cells[document.querySelector('td.lit').cellIndex].textContent").GetString();
}
