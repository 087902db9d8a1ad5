using System.Globalization;
using Lodestone.Cli.Files;

namespace Lodestone.Cli.Shell.Arguments;

/// <summary><c>--shard K/N</c>, in every command that has it.</summary>
internal static class ShardOption
{
    public static Shard Parse(string text) =>
        text.Split('/') is [string first, string second]
        && int.TryParse(first, NumberStyles.None, CultureInfo.InvariantCulture, out int number)
        && int.TryParse(second, NumberStyles.None, CultureInfo.InvariantCulture, out int count)
        && number >= 1 && number <= count
            ? new Shard(number, count)
            : throw new CommandException($"--shard takes K/N with K from 1 to N, such as 3/8, not '{VisibleText.Escape(text)}'");
}
