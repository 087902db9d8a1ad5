namespace Lodestone.Cli.Files;

/// <summary>A file cannot be written. The message is ready to show.</summary>
internal sealed class OutputException(string message) : IOException(message);
