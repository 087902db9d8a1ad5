using Lodestone.Cli.Files;
using Lodestone.Cli.Shell.Output;

namespace Lodestone.Cli.Tests.Shell.Output;

public sealed class HtmlPageTests(Browser browser) : IClassFixture<Browser>
{
    [Fact]
    public void MarkupInUsersTextStaysTextInTheTitleTheBodyAndTheData()
    {
        const string Text = "</title></script><!--<script><b id=\"made\">'&amp;\u2028針😀";
        using var sandbox = new Sandbox();
        string path = sandbox.PathOf("page.html");
        new OutputFile(path, []).Write(new HtmlPage("none", Text)
        {
            Body = html => html.Write($"<button title='{HtmlText.Escape(Text)}' onclick='this.id += 1'>{HtmlText.Escape(Text)}</button>"),
            Data = json => json.WriteStringValue(Text),
        }.WriteTo);

        browser.Open(path);
        browser.Click("button");
        browser.Press("Enter");

        Assert.Equal(Text, browser.Text("title"));
        Assert.Equal(Text, browser.Text("button[id='11']"));
        Assert.Equal(Text, browser.Evaluate("document.querySelector('button').title").GetString());
        Assert.Equal(Text, browser.Evaluate("data").GetString());
        Assert.Empty(browser.Texts("#made"));
        Assert.Equal([new Uri(path).AbsoluteUri], browser.Requests);
    }
}
