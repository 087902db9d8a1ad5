using System.Runtime.InteropServices;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Emit;

namespace Lodestone.Cli.Tests.Manual;

/// <summary>Builds and runs source as a user's console project would, against the library's public API.</summary>
internal static class CSharpProgram
{
    public const string ImplicitUsings = """
        global using System;
        global using System.Collections.Generic;
        global using System.IO;
        global using System.Linq;
        global using System.Threading;
        global using System.Threading.Tasks;
        """;

    private const string RuntimeConfig = """
        { "runtimeOptions": { "framework": { "name": "Microsoft.NETCore.App", "version": "10.0.0" },
                              "configProperties": { "System.Globalization.Invariant": true } } }
        """;

    private static readonly string Runtime = RuntimeEnvironment.GetRuntimeDirectory();
    private static readonly string Library = typeof(Finder).Assembly.Location;

    private static readonly CSharpCompilation Project = CSharpCompilation.Create(
        "example",
        [CSharpSyntaxTree.ParseText(ImplicitUsings)],
        ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES")!).Split(Path.PathSeparator)
            .Where(path => path.StartsWith(Runtime, StringComparison.Ordinal))
            .Append(Library)
            .Select(path => MetadataReference.CreateFromFile(path)),
        new CSharpCompilationOptions(OutputKind.ConsoleApplication, nullableContextOptions: NullableContextOptions.Enable));

    /// <summary>What the program prints. It must compile without a warning, and succeed.</summary>
    public static string Run(string source)
    {
        using var sandbox = new Sandbox();
        using var image = new MemoryStream();
        EmitResult built = Project.AddSyntaxTrees(CSharpSyntaxTree.ParseText(source)).Emit(image);
        Diagnostic[] faults = [.. built.Diagnostics.Where(fault => fault.Severity >= DiagnosticSeverity.Warning)];
        Assert.True(faults.Length == 0, string.Join<Diagnostic>('\n', faults));

        sandbox.Write("example.runtimeconfig.json", RuntimeConfig);
        File.Copy(Library, sandbox.PathOf(Path.GetFileName(Library)));
        string host = Path.GetFullPath(Path.Combine(Runtime, "../../..", OperatingSystem.IsWindows() ? "dotnet.exe" : "dotnet"));
        RunResult result = sandbox.Run(host, [], sandbox.Write("example.dll", image.ToArray()));
        Assert.True(result.Status == 0, result.Error);
        return result.Output;
    }
}
