using Markdig;
using Markdig.Extensions.AutoIdentifiers;
using Markdig.Renderers.Html;
using Markdig.Syntax;
using Markdig.Syntax.Inlines;

namespace Lodestone.Cli.Tests.Manual;

/// <summary>A fenced block.</summary>
/// <param name="Language">The word after its opening fence.</param>
/// <param name="Line">The line of that fence, from 1.</param>
/// <param name="Code">What readers see.</param>
/// <param name="Setup">Code that runs first and that readers do not see, from a <c>&lt;!-- setup ... --&gt;</c> just above.</param>
internal sealed record Example(string Language, int Line, string Code, string Setup);

/// <summary>One Markdown file of the repository.</summary>
internal sealed class Page
{
    private const string SetupStart = "<!-- setup";

    private static readonly MarkdownPipeline AsOnGitHub =
        new MarkdownPipelineBuilder().UsePipeTables().UseAutoIdentifiers(AutoIdentifierOptions.GitHub).Build();

    private readonly MarkdownDocument _document;

    public Page(string name, string text) => (Name, Text, _document) = (name, text, Markdown.Parse(text, AsOnGitHub));

    public static string Root { get; } = FindRoot(AppContext.BaseDirectory);

    public static IReadOnlyList<string> PackageReadmes { get; } = ["src/Lodestone/README.md", "src/Lodestone.Cli/README.md"];

    public static IReadOnlyList<Page> All { get; } =
    [
        .. Directory.EnumerateFiles(Path.Combine(Root, "docs"), "*.md", SearchOption.AllDirectories)
            .Concat(Directory.EnumerateFiles(Root, "*.md"))
            .Append(Path.Combine(Root, "examples", "README.md"))
            .Concat(PackageReadmes.Select(name => Path.Combine(Root, name)))
            .Select(path => Path.GetRelativePath(Root, path).Replace('\\', '/'))
            .Order(StringComparer.Ordinal)
            .Select(name => new Page(name, File.ReadAllText(Path.Combine(Root, name)))),
    ];

    /// <summary>The path from the repository's root.</summary>
    public string Name { get; }

    public string Text { get; }

    public IEnumerable<Example> Examples => _document.Descendants<FencedCodeBlock>()
        .Select(block => new Example(block.Info ?? "", block.Line + 1, block.Lines.ToString(), SetupOf(block)));

    public IEnumerable<string> Links => _document.Descendants<LinkInline>().Select(link => link.Url ?? "");

    public IEnumerable<string?> Anchors => _document.Descendants<HeadingBlock>().Select(heading => heading.GetAttributes().Id);

    public static Page Named(string name) => All.Single(page => page.Name == name);

    /// <summary>The page and the line of every example in a language.</summary>
    public static TheoryData<string, int> PlacesOf(string language) =>
        new(All.SelectMany(page => page.Examples.Where(example => example.Language == language).Select(example => (page.Name, example.Line))));

    public Example ExampleAt(int line) => Examples.Single(example => example.Line == line);

    private static string SetupOf(Block block)
    {
        string above = block.Parent!.TakeWhile(other => other != block).LastOrDefault() is HtmlBlock html ? html.Lines.ToString().Trim() : "";
        return above.StartsWith(SetupStart, StringComparison.Ordinal) ? above[SetupStart.Length..^"-->".Length].Trim() : "";
    }

    private static string FindRoot(string folder) => File.Exists(Path.Combine(folder, "Lodestone.slnx"))
        ? folder
        : FindRoot(Path.GetDirectoryName(folder) ?? throw new FileNotFoundException("The tests were built outside the repository."));
}
