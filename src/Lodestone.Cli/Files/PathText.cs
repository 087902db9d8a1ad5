namespace Lodestone.Cli.Files;

/// <summary>What differs between systems in the spelling of a path.</summary>
internal static class PathText
{
    /// <summary>What goes before a name in a folder. Nothing stands for the current folder, as "C:" does for that of a drive.</summary>
    public static string PrefixOf(string folder) => folder.Length == 0 || (OperatingSystem.IsWindows() && folder is [_, ':'])
        ? folder
        : folder.TrimEnd('/', Path.DirectorySeparatorChar) + Path.DirectorySeparatorChar;

    /// <summary>A path or a glob as it is compared with others: on Windows in lower case, and with slashes.</summary>
    public static string Comparable(string path) => !OperatingSystem.IsWindows()
        ? path
        : path.Replace('\\', '/').ToLowerInvariant().Replace("[:upper:]", "[:lower:]", StringComparison.Ordinal);
}
