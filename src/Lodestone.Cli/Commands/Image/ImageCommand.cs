using System.CommandLine;
using System.Globalization;
using Lodestone.Cli.Files;
using Lodestone.Cli.Files.Walking;
using Lodestone.Cli.Formats.Pictures;
using Lodestone.Cli.Shell;
using Lodestone.Cli.Shell.Arguments;
using Lodestone.Fingerprints;

namespace Lodestone.Cli.Commands.Image;

internal static class ImageCommand
{
    public static Command Create(Terminal terminal)
    {
        var paths = new Argument<string[]>("PICTURE")
        {
            Description = "SMALL and LARGE, or one picture with --repeats: PNG, BMP, GIF or JPEG",
            Arity = ArgumentArity.ZeroOrMore,
        };
        var mask = new Option<string>("--mask")
        {
            Description = "Compare only these bits, in hexadecimal: RRGGBBAA, RRGGBB, or one byte for all three colours",
            HelpName = "BITS",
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
            paths, mask, repeats, mark, json,
        };
        command.SetAction(parsed => Run(terminal, new Settings(
            Wildcards.InOperands(parsed.GetValue(paths) ?? []),
            parsed.GetValue(mask) is string bits ? ParseMask(bits) : null,
            parsed.GetValue(repeats) is string size ? ParseSize(size) : null,
            parsed.GetValue(mark),
            parsed.GetValue(json))));
        return command.WithExamples(
            "lode image button.png screenshot.png",
            "lode image --mark found.png button.png screenshot.png",
            "lode image --mask 01 stamp.png photo.png     # the lowest bit of each colour",
            "lode image --repeats 16x16 scan.png");
    }

    private static int Run(Terminal terminal, Settings settings)
    {
        if (settings.Paths.Length != (settings.Block is null ? 2 : 1))
        {
            throw new CommandException("image takes two pictures, SMALL and LARGE, or one with --repeats. Try 'lode image --help'.");
        }

        if (Path.GetExtension(settings.MarkPath)?.ToLowerInvariant() is ".jpg" or ".jpeg" or ".gif" or ".bmp")
        {
            throw new CommandException($"{VisibleText.EscapePath(settings.MarkPath!)}: --mark writes a PNG, so end the name in .png");
        }

        OutputFile? marked = settings.MarkPath is null ? null : new OutputFile(settings.MarkPath, settings.Paths);
        Picture[] pictures;
        IEnumerable<RepeatedBlock> hits;
        using (new Progress(terminal, "Searching"))
        {
            pictures = Load(terminal, settings.Paths);
            if (terminal.HasFailed)
            {
                return ExitStatus.Error;
            }

            Grid<uint> large = pictures[^1].ToGrid(settings.Mask);
            hits = settings.Block is (int width, int height)
                ? GridSearch.FindRepeats(large, width, height)
                : GridSearch.EnumerateMatches(large, pictures[0].ToGrid(settings.Mask)).Select(corner => new RepeatedBlock(corner, 0));
        }

        (int Width, int Height) size = settings.Block ?? (pictures[0].Width, pictures[0].Height);
        if (marked is not null)
        {
            // Before the rows, so that a reader who stops early does not cost the file.
            using var progress = new Progress(terminal, "Marking");
            Outlines.Draw(pictures[^1], size.Width, size.Height, hits.Select(hit => hit.Corner));
            marked.Write(pictures[^1].WritePng);
        }

        if (HitPrinter.Print(terminal, hits, size, showsGroups: settings.Block is not null, settings.Json))
        {
            return ExitStatus.Success;
        }

        ExplainMiss(terminal, pictures, size);
        return ExitStatus.NoMatch;
    }

    private static Picture[] Load(Terminal terminal, string[] paths)
    {
        var pictures = new List<Picture>();
        terminal.ReadEach(paths, path =>
        {
            using InputFile file = terminal.Open(path);
            Picture picture = Picture.Load(file);
            pictures.Add(picture);
            if (picture.Note is string note)
            {
                terminal.Note($"{file.Name} {note}");
            }
        });
        return [.. pictures];
    }

    private static void ExplainMiss(Terminal terminal, Picture[] pictures, (int Width, int Height) size)
    {
        Picture large = pictures[^1];
        if (size.Width > large.Width || size.Height > large.Height)
        {
            string order = pictures.Length == 2 ? "; the small picture comes first" : "";
            terminal.Note($"{size.Width}x{size.Height} does not fit in {large.Name}, which is {large.Width}x{large.Height}{order}");
        }
        else if (Array.Find(pictures, picture => picture.Format == PictureFormat.Jpeg) is Picture lossy)
        {
            terminal.Note($"{lossy.Name} is a JPEG, and lossy files rarely match exactly");
        }
    }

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

    private sealed record Settings(string[] Paths, uint? Mask, (int Width, int Height)? Block, string? MarkPath, bool Json);
}
