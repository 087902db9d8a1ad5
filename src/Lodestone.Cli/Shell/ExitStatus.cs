namespace Lodestone.Cli.Shell;

internal static class ExitStatus
{
    public const int Success = 0;
    public const int NoMatch = 1;
    public const int Error = 2;

    /// <summary>What a shell shows for a process that SIGPIPE ended, as it does for grep.</summary>
    public const int ClosedPipe = 141;
}
