using Lodestone.Cli.Tests.Manual;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Lodestone.Cli.Tests.Layout;

/// <summary>One source file's use of a type that another declares. Paths start at the project's folder.</summary>
internal sealed record Use(string From, string To, string Type)
{
    public override string ToString() => $"{From} uses {Type} in {To}";
}

/// <summary>Which folders of a project use which, by the names that the compiler binds. Usings and comments do not count.</summary>
internal sealed class FolderGraph
{
    /// <summary>Reads sources by their paths. They may use any other assembly that the tests can.</summary>
    public FolderGraph(string assembly, IEnumerable<(string Path, string Text)> sources)
    {
        SyntaxTree[] trees = [.. sources.Select(source => CSharpSyntaxTree.ParseText(source.Text, path: source.Path))];
        IEnumerable<MetadataReference> references = ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES")!)
            .Split(Path.PathSeparator)
            .Where(path => Path.GetFileNameWithoutExtension(path) != assembly)
            .Select(path => MetadataReference.CreateFromFile(path));
        var project = CSharpCompilation.Create(
            assembly,
            [CSharpSyntaxTree.ParseText(CSharpProgram.ImplicitUsings), .. trees],
            references,
            new CSharpCompilationOptions(OutputKind.DynamicallyLinkedLibrary, allowUnsafe: true));
        Uses = [.. trees.AsParallel().AsOrdered().SelectMany(tree => UsesIn(project.GetSemanticModel(tree)).Distinct())];
    }

    public IReadOnlyList<Use> Uses { get; }

    /// <summary>Reads a project under <c>src</c>.</summary>
    public static FolderGraph Of(string project, string assembly)
    {
        string root = Path.Combine(Page.Root, "src", project);
        return new FolderGraph(assembly, Directory.EnumerateFiles(root, "*.cs", SearchOption.AllDirectories)
            .Order(StringComparer.Ordinal)
            .Select(path => (Path.GetRelativePath(root, path).Replace('\\', '/'), File.ReadAllText(path))));
    }

    /// <summary>
    /// One use for each step of a cycle. Two files are compared where their paths part, so a folder stands for all below it,
    /// and the files that lie loose beside subfolders count as one more. At the project's top each file counts by itself,
    /// since the face of a library lies both above its folders and below them.
    /// </summary>
    public IEnumerable<Use> Cycles()
    {
        var steps = Uses.Select(use => (Ends: Part(use.From, use.To), Use: use))
            .Where(step => step.Ends.From != step.Ends.To)
            .DistinctBy(step => step.Ends)
            .ToArray();
        ILookup<string, string> next = steps.ToLookup(step => step.Ends.From, step => step.Ends.To);
        return steps
            .Where(step => step.Ends.From.EndsWith('/') || step.Ends.To.EndsWith('/'))
            .Where(step => Reaches(step.Ends.To, step.Ends.From, []))
            .Select(step => step.Use);

        bool Reaches(string from, string goal, HashSet<string> seen) =>
            from == goal || (seen.Add(from) && next[from].Any(other => Reaches(other, goal, seen)));
    }

    private static (string From, string To) Part(string from, string to)
    {
        int shared = from.AsSpan(0, from.AsSpan().CommonPrefixLength(to)).LastIndexOf('/') + 1;
        return (Node(from), Node(to));

        string Node(string path) => path.IndexOf('/', shared) switch
        {
            int slash and >= 0 => path[..(slash + 1)],
            _ => shared == 0 ? path : $"{path[..shared]}*",
        };
    }

    private static IEnumerable<Use> UsesIn(SemanticModel model) =>
        from node in model.SyntaxTree.GetRoot().DescendantNodes()
        where node is SimpleNameSyntax or ImplicitObjectCreationExpressionSyntax
        let binding = model.GetSymbolInfo(node)
        let symbol = binding.Symbol ?? binding.CandidateSymbols.FirstOrDefault()
        where symbol is INamedTypeSymbol or IMethodSymbol or IPropertySymbol or IFieldSymbol
        let type = symbol as INamedTypeSymbol ?? symbol.ContainingType
        where type is { IsTupleType: false, IsAnonymousType: false }
        let homes = symbol.Locations.Select(location => location.SourceTree).OfType<SyntaxTree>()
        where !homes.Contains(model.SyntaxTree)
        from home in homes.Take(1)
        select new Use(model.SyntaxTree.FilePath, home.FilePath, type.Name);
}
