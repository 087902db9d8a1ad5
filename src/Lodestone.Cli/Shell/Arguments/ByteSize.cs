using System.Globalization;
using Lodestone.Cli.Files;

namespace Lodestone.Cli.Shell.Arguments;

/// <summary>Reads an option's size in bytes, such as 64K. Units are powers of 1024.</summary>
internal static class ByteSize
{
    public static long Parse(string flag, string text, long lowest, long highest)
    {
        int digits = text.TakeWhile(char.IsAsciiDigit).Count();
        long unit = text[digits..].Trim().ToUpperInvariant() switch
        {
            "" or "B" => 1,
            "K" or "KB" or "KIB" => 1 << 10,
            "M" or "MB" or "MIB" => 1 << 20,
            "G" or "GB" or "GIB" => 1 << 30,
            "T" or "TB" or "TIB" => 1L << 40,
            _ => 0,
        };
        if (unit == 0 || !double.TryParse(text.AsSpan(0, digits), CultureInfo.InvariantCulture, out double number))
        {
            throw new CommandException($"{flag} takes a size such as 4096, 64K or 2M, not '{VisibleText.Escape(text)}'");
        }

        double size = number * unit;
        return size >= lowest && size <= highest
            ? (long)size
            : throw new CommandException($"{flag} must be from {lowest} to {highest} bytes, not {text}");
    }
}
