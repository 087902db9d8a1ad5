using System.Text.RegularExpressions;

namespace Lodestone.Cli.Tests.Manual;

public sealed class PageTests
{
    public static TheoryData<string> Pages => new(Page.All.Select(page => page.Name));

    public static TheoryData<string> Commands => new(Help.Commands);

    [Theory]
    [MemberData(nameof(Pages))]
    public void LinksLeadToFilesAndHeadingsThatExist(string name)
    {
        foreach (string link in Page.Named(name).Links.Where(link => !link.Contains("://", StringComparison.Ordinal)))
        {
            string[] parts = link.Split('#');
            string path = Path.GetFullPath(Path.Combine(Page.Root, name, parts[0].Length == 0 ? "" : $"../{parts[0]}"));
            Assert.True(Path.Exists(path), $"{link}: there is no such file");
            Assert.True(parts.Length == 1 || new Page(path, File.ReadAllText(path)).Anchors.Contains(parts[1]), $"{link}: there is no such heading");
        }
    }

    [Fact]
    public void APackagesReadmeLinksToNoFile() => Assert.DoesNotContain(
        Page.PackageReadmes.SelectMany(name => Page.Named(name).Links),
        link => !link.StartsWith('#') && !link.StartsWith("https://", StringComparison.Ordinal));

    // A block with no language, or with another name for one, would escape the tests of examples.
    [Theory]
    [MemberData(nameof(Pages))]
    public void EveryBlockNamesAKnownLanguage(string name) =>
        Assert.DoesNotContain(Page.Named(name).Examples, example => example.Language is not ("csharp" or "console" or "sh" or "xml" or "text"));

    [Theory]
    [MemberData(nameof(Commands))]
    public void ACommandsPageAndItsHelpHaveTheSameFlags(string command)
    {
        string page = Page.Named($"docs/commands/{command}.md").Text;
        string[][] flags = [.. Help.FlagsOf(command).Where(names => !names.Contains("--help"))];
        Assert.NotEmpty(flags);
        Assert.DoesNotContain(flags, names => !names.Any(name => Regex.IsMatch(page, $"[` ]{name}[` ]")));
        IEnumerable<string> listed = Regex.Matches(page.Split("\n## Speed")[0], @"^\| `(-[\w-]+)", RegexOptions.Multiline).Select(row => row.Groups[1].Value);
        Assert.Empty(listed.Except(flags.SelectMany(names => names)));
    }
}
