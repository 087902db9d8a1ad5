using System.CommandLine.Parsing;
using System.Globalization;
using Lodestone.Cli.Files;

namespace Lodestone.Cli.Shell.Arguments;

/// <summary>Reads an option's number. The parser's own complaint would name a .NET type.</summary>
internal static class WholeNumber
{
    public static int Parse(ArgumentResult value)
    {
        string text = value.Tokens[^1].Value;
        if (!int.TryParse(text, NumberStyles.Integer, CultureInfo.InvariantCulture, out int number))
        {
            string flag = ((OptionResult)value.Parent!).Option.Name;
            value.AddError($"{flag} takes a whole number up to {int.MaxValue}, not '{VisibleText.Escape(text)}'.");
        }

        return number;
    }
}
