namespace Lodestone.Cli.Tests.Layout;

/// <summary>Holds the floor plan of docs/architecture.md.</summary>
public sealed class DependencyTests
{
    /// <summary>The top of the command's project, from the bottom up. Each may use only those before it.</summary>
    private static readonly string[] Layers = ["Files", "Formats", "Shell", "Commands", "Program.cs"];

    private static readonly Lazy<FolderGraph> Command = new(() => FolderGraph.Of("Lodestone.Cli", "lode"));

    [Theory]
    [InlineData("Lodestone.Cli")]
    [InlineData("Lodestone")]
    public void NoTwoFoldersUseEachOther(string project)
    {
        FolderGraph graph = project == "Lodestone.Cli" ? Command.Value : FolderGraph.Of(project, project);
        Assert.NotEmpty(graph.Uses);
        AssertNone(graph.Cycles());
    }

    [Fact]
    public void TheCommandsLayersUseOnlyThoseBelow()
    {
        Assert.Equal(Layers.Order(), Command.Value.Uses.Select(use => Step(use.From, 0)).Distinct().Order());
        AssertNone(Command.Value.Uses.Where(use => Layers.IndexOf(Step(use.From, 0)) < Layers.IndexOf(Step(use.To, 0))));
    }

    [Fact]
    public void NoCommandUsesAnother() => AssertNone(Command.Value.Uses
        .Where(use => Step(use.From, 0) == "Commands" && Step(use.To, 0) == "Commands")
        .Where(use => Step(use.From, 1) != Step(use.To, 1)));

    [Fact]
    public void FindsFlagsAreReadOnlyWhereTheyAreResolved()
    {
        Use[] uses = [.. Command.Value.Uses.Where(use => use.Type == "FindOptions")];
        Assert.NotEmpty(uses);
        AssertNone(uses.Where(use => !use.From.StartsWith("Commands/Find/Arguments/", StringComparison.Ordinal)
            && use.From != "Program.cs"));
    }

    // Each of the three files uses the next, and the last uses the first.
    [Theory]
    [InlineData("A/X.cs", "B/Y.cs", "C/Z.cs", 3)]
    [InlineData("A/X.cs", "B/Y.cs", "A/Deep/Z.cs", 2)]
    [InlineData("A/B/X.cs", "A/C/Y.cs", "A/C/Z.cs", 2)]
    [InlineData("A/X.cs", "A/B/Y.cs", "A/Z.cs", 2)]
    [InlineData("X.cs", "A/Y.cs", "Z.cs", 2)]
    [InlineData("A/X.cs", "A/Y.cs", "A/Z.cs", 0)]
    [InlineData("X.cs", "Y.cs", "Z.cs", 0)]
    public void ACycleIsSeenAtAnyDepth(string x, string y, string z, int steps)
    {
        var graph = new FolderGraph("sample", [
            (x, "class X { Y? next; }"),
            (y, "class Y { int Twice() => 1.Twice(); }"),
            (z, "static class Z { public static int Twice(this int n) => nameof(X).Length; }"),
        ]);
        Assert.Equal(steps, graph.Cycles().Count());
    }

    private static string Step(string path, int depth) => path.Split('/')[depth];

    private static void AssertNone(IEnumerable<Use> uses)
    {
        string list = string.Join('\n', uses);
        Assert.True(list.Length == 0, list);
    }
}
