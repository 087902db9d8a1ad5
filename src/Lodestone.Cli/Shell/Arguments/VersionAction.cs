using System.CommandLine;
using System.CommandLine.Invocation;

namespace Lodestone.Cli.Shell.Arguments;

/// <summary>
/// <c>--version</c>. It names the vector width, since a build for the wrong processor loses most of its speed without a
/// word.
/// </summary>
internal sealed class VersionAction : SynchronousCommandLineAction
{
    public override bool ClearsParseErrors => true;

    public override int Invoke(ParseResult parseResult)
    {
        string vectors = Finder.VectorWidth == 0 ? "no vectors" : $"{Finder.VectorWidth}-bit vectors";
        string version = typeof(VersionAction).Assembly.GetName().Version!.ToString(3);
        parseResult.InvocationConfiguration.Output.WriteLine($"lode {version} ({vectors})");
        return ExitStatus.Success;
    }
}
