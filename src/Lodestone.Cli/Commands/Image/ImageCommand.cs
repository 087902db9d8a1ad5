using System.CommandLine;
using System.Globalization;
using Lodestone.Cli.Files;
using Lodestone.Cli.Files.Walking;
using Lodestone.Cli.Shell;
using Lodestone.Cli.Shell.Arguments;

namespace Lodestone.Cli.Commands.Image;

internal static class ImageCommand
{
    public static Command Create(Terminal terminal)
    {
        var paths = new Argument<string[]>("PICTURE")
        {
            Description = "SMALL and one or more LARGE, or one picture with --repeats: PNG, BMP, GIF, JPEG, WebP or TIFF",
            Arity = ArgumentArity.ZeroOrMore,
        };
        var mask = new Option<string>("--mask")
        {
            Description = "Compare only these bits, in hexadecimal: RRGGBBAA, RRGGBB, or one byte for all three colours",
            HelpName = "BITS",
        };
        var transparent = new Option<bool>("--transparent")
        {
            Description = "Let the small picture's pixels that are not fully opaque match anything",
        };
        var tolerance = new Option<string>("--tolerance")
        {
            Description = "Let each channel differ by up to N, from 0 to 255, as after saving as JPEG",
            HelpName = "N",
        };
        var repeats = new Option<string>("--repeats")
        {
            Description = "List blocks of this size that occur more than once, flat ones aside",
            HelpName = "WxH",
        };
        var mark = new Option<string>("--mark")
        {
            Description = "Write a PNG of the large picture with the hits outlined",
            HelpName = "FILE",
        };
        var json = new Option<bool>("--json") { Description = "Print JSON" };
        var command = new Command("image", "Find a picture inside a picture, pixel for pixel. Prints the x and y of each top left corner.")
        {
            paths, transparent, tolerance, mask, repeats, mark, json,
        };
        command.SetAction(parsed => Run(terminal, new ImageSettings(
            Wildcards.InOperands(parsed.GetValue(paths) ?? []),
            new PixelRule(
                parsed.GetValue(mask) is string bits ? ParseMask(bits) : null,
                parsed.GetValue(tolerance) is string levels ? ParseTolerance(levels) : 0,
                parsed.GetValue(transparent)),
            parsed.GetValue(repeats) is string size ? ParseSize(size) : null,
            parsed.GetValue(mark),
            parsed.GetValue(json))));
        return command.WithExamples(
            "lode image button.png screenshot.png",
            "lode image --mark found.png button.png screenshot.png",
            "lode image --transparent icon.png screenshot.png",
            "lode image --tolerance 40 button.png photo.jpg",
            "lode image button.png screenshot.png scan.png",
            "lode image --mask 01 stamp.png photo.png     # the lowest bit of each colour",
            "lode image --repeats 16x16 scan.png");
    }

    private static int Run(Terminal terminal, ImageSettings settings)
    {
        if (settings.Block is null ? settings.Paths.Length < 2 : settings.Paths.Length != 1)
        {
            throw new CommandException(
                "image takes two pictures or more, SMALL and then each LARGE, or one with --repeats. Try 'lode image --help'.");
        }

        if (settings.Block is not null && settings.Rule is { Tolerance: > 0 } or { SkipsTransparent: true })
        {
            throw new CommandException("--repeats lists equal blocks, so it takes neither --tolerance nor --transparent");
        }

        if (settings.MarkPath is not null && settings.Paths.Length > 2)
        {
            throw new CommandException("--mark writes one picture, so give one LARGE");
        }

        string? extension = Path.GetExtension(settings.MarkPath)?.ToLowerInvariant();
        if (extension is ".jpg" or ".jpeg" or ".gif" or ".bmp" or ".webp" or ".tif" or ".tiff")
        {
            throw new CommandException($"{VisibleText.EscapePath(settings.MarkPath!)}: --mark writes a PNG, so end the name in .png");
        }

        return new ImageRun(terminal, settings).Run();
    }

    private static int ParseTolerance(string text) => byte.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out byte levels)
        ? levels
        : throw new CommandException($"--tolerance takes a whole number from 0 to 255, not '{text}'");

    /// <summary>The mask as 0xRRGGBBAA. Alpha is compared only if it is given.</summary>
    private static uint ParseMask(string text)
    {
        string digits = text.StartsWith("0x", StringComparison.OrdinalIgnoreCase) ? text[2..] : text.TrimStart('#');
        bool isHex = uint.TryParse(digits, NumberStyles.AllowHexSpecifier, CultureInfo.InvariantCulture, out uint bits);
        if (!isHex || digits.Length is not (1 or 2 or 6 or 8))
        {
            throw new CommandException($"--mask takes hexadecimal RRGGBBAA, RRGGBB or one byte, such as 01 or f0f0f0, not '{text}'");
        }

        return bits == 0 ? throw new CommandException("--mask has no bit set, so everything would match") : digits.Length switch
        {
            8 => bits,
            6 => bits << 8,
            _ => bits * 0x01010100,
        };
    }

    private static (int Width, int Height) ParseSize(string text) =>
        text.Split('x', 'X', '×') is [string across, string down]
            && int.TryParse(across, CultureInfo.InvariantCulture, out int width) && width > 0
            && int.TryParse(down, CultureInfo.InvariantCulture, out int height) && height > 0
            ? (width, height)
            : throw new CommandException($"--repeats takes a width and a height in pixels, such as 16x16, not '{text}'");
}
