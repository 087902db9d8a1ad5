namespace Lodestone.Cli.Shell;

/// <summary>The reader of standard output has gone. Not an <see cref="IOException"/>, so that no file is blamed.</summary>
internal sealed class ClosedPipeException : Exception;
