using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;

namespace Lodestone.Cli.Shell.Arguments;

internal static class HelpExamples
{
    /// <summary>Gives a command a <c>--help</c> that ends with these example lines.</summary>
    public static Command WithExamples(this Command command, params string[] examples)
    {
        // In find, -h has grep's meaning.
        string[] aliases = command.Options.Any(option => option.Aliases.Contains("-h")) ? [] : ["-h"];
        command.Options.Add(new HelpOption("--help", aliases) { Action = new ExamplesAction(examples) });
        return command;
    }

    private sealed class ExamplesAction(string[] examples) : SynchronousCommandLineAction
    {
        public override bool ClearsParseErrors => true;

        public override int Invoke(ParseResult parseResult)
        {
            int status = new HelpAction().Invoke(parseResult);
            TextWriter output = parseResult.InvocationConfiguration.Output;
            output.WriteLine("Examples:");
            foreach (string example in examples)
            {
                output.WriteLine($"  {example}");
            }

            return status;
        }
    }
}
