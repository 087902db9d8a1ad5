using System.Text;
using Lodestone.Cli.Formats.Encodings;

namespace Lodestone.Cli.Shell.Arguments;

/// <summary><c>--encoding</c>, in every command that has it.</summary>
internal static class EncodingOption
{
    public const string Description =
        "Encoding of text that has no byte-order mark, such as windows-1252, utf-16le or shift_jis [default: utf-8]";

    private const string SomeNames = "utf-8, utf-16le, utf-16be, utf-32le, windows-1252, iso-8859-2, koi8-r, cp437, shift_jis, gb18030";

    /// <summary>What a shell offers to complete the value with.</summary>
    public static IReadOnlyList<string> UsualNames =>
    [
        "utf-8", "utf-16le", "utf-16be", "utf-32le", "utf-32be",
        "windows-1251", "windows-1252", "iso-8859-1", "koi8-r", "shift_jis", "gb18030",
    ];

    public static Encoding Parse(string name) =>
        TextEncodings.Find(name) ?? throw new CommandException($"unknown encoding '{name}'. Names are such as {SomeNames}.");
}
