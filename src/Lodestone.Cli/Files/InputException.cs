namespace Lodestone.Cli.Files;

/// <summary>A fault in one input. Its message is "name: cause", ready to show; other inputs can still be read.</summary>
internal sealed class InputException(string name, string cause) : IOException(Describe(name, cause))
{
    public string Name => name;

    public string Cause => cause;

    /// <summary>"name: text", safe to show.</summary>
    public static string Describe(string name, string text) => $"{Visible(name)}: {text}";

    /// <summary>"name: warning: text", safe to show.</summary>
    public static string DescribeWarning(string name, string text) => Describe(name, $"warning: {text}");

    /// <summary>A name that could move a terminal's cursor, or is not UTF-8, is shown with escapes.</summary>
    public static string Visible(string name)
    {
        string visible = VisibleText.Escape(SystemText.ToBytes(name));
        bool onlyBackslashesDiffer = visible.Length == name.Length + name.AsSpan().Count('\\');
        return onlyBackslashesDiffer ? name : visible;
    }
}
