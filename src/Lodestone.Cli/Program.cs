using System.CommandLine;
using System.CommandLine.Help;
using Lodestone.Cli.Commands.Chunks;
using Lodestone.Cli.Commands.Common;
using Lodestone.Cli.Commands.Compare;
using Lodestone.Cli.Commands.Explain;
using Lodestone.Cli.Commands.Find;
using Lodestone.Cli.Commands.Find.Arguments;
using Lodestone.Cli.Commands.Frequent;
using Lodestone.Cli.Commands.Image;
using Lodestone.Cli.Commands.Locate;
using Lodestone.Cli.Files;
using Lodestone.Cli.Shell;
using Lodestone.Cli.Shell.Arguments;
using Lodestone.Cli.Shell.Completion;
using Lodestone.Cli.Shell.Scheduling;

namespace Lodestone.Cli;

internal static class Program
{
    private static int Main(string[] args)
    {
        int status = Run(SystemText.RecoverArguments(args), Terminal.OfProcess());
        if (status == ExitStatus.ClosedPipe && !OperatingSystem.IsWindows())
        {
            UnixStream.DieOfClosedPipe();
        }

        return status;
    }

    /// <summary>Runs one command line and gives its exit status.</summary>
    internal static int Run(string[] args, Terminal terminal)
    {
        try
        {
            int status = args switch
            {
                [FindCommand.Name, .. string[] words] => Find(words, terminal),
                ["help", .. string[] command] => Dispatch([.. command, "--help"], terminal),
                _ => Dispatch(args, terminal),
            };
            terminal.Flush();
            return terminal.HasFailed ? ExitStatus.Error : status;
        }
        catch (ClosedPipeException)
        {
            return ExitStatus.ClosedPipe;
        }
        catch (Exception error) when (error is CommandException or IOException or UnauthorizedAccessException)
        {
            terminal.Fail(error.Message);
            return ExitStatus.Error;
        }
        catch (Exception error) when (error.GetBaseException() is OutOfMemoryException)
        {
            // The runtime throws the same for a thread that cannot start.
            bool lacksThreads = Threads.TryStart(() => { }) is null;
            terminal.Fail(lacksThreads ? "cannot start a thread; raise the limit on processes or on address space" : "out of memory");
            return ExitStatus.Error;
        }
    }

    /// <summary>Find has grep's syntax, and is started so often that it does not wait for the other commands to be built.</summary>
    private static int Find(string[] words, Terminal terminal) => ArgumentParser.Parse(words, terminal) switch
    {
        { ShowHelp: true } => Dispatch([FindCommand.Name, "--help"], terminal),
        { ShowVersion: true } => Dispatch(["--version"], terminal),
        { ShowTypes: true } => FindCommand.PrintTypes(terminal),
        FindOptions options => FindRun.Run(new FindSettings(options, terminal), terminal, new SearchSizes()),
    };

    private static int Dispatch(string[] args, Terminal terminal)
    {
        var root = new RootCommand("Exact string search, and the jobs built on it.");
        root.Options.OfType<VersionOption>().Single().Action = new VersionAction();
        root.Options.Add(new CompletionOption());
        root.Subcommands.Add(FindCommand.Create());
        root.Subcommands.Add(LocateCommand.Create(terminal));
        root.Subcommands.Add(CompareCommand.Create(terminal));
        root.Subcommands.Add(FrequentCommand.Create(terminal));
        root.Subcommands.Add(ExplainCommand.Create(terminal));
        root.Subcommands.Add(CommonCommand.Create(terminal));
        root.Subcommands.Add(ChunksCommand.Create(terminal));
        root.Subcommands.Add(ImageCommand.Create(terminal));

        // Each command brings its own --help, with examples; find needs -h for itself.
        root.Options.OfType<HelpOption>().Single().Recursive = false;

        // An operand that starts with @ is text to search for, never a file of arguments.
        ParseResult parsed = root.Parse(args, new ParserConfiguration { ResponseFileTokenReplacer = null });
        string? complaint = UsageFault.Describe(parsed);
        if (complaint is not null && parsed.Action?.ClearsParseErrors != true)
        {
            Command command = parsed.CommandResult.Command;
            string name = command == root ? "lode" : $"lode {command.Name}";
            throw new CommandException($"{complaint} Try '{name} --help'.");
        }

        return parsed.Invoke(new InvocationConfiguration
        {
            EnableDefaultExceptionHandler = false,
            ProcessTerminationTimeout = null,
            Output = terminal.Text,
            Error = terminal.Error,
        });
    }
}
