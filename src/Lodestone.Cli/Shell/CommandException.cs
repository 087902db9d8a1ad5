namespace Lodestone.Cli.Shell;

/// <summary>A fault that the user can mend. It is shown as one line, and the exit status is 2.</summary>
internal sealed class CommandException(string message) : Exception(message);
