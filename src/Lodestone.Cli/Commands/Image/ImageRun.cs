using Lodestone.Cli.Files;
using Lodestone.Cli.Formats.Pictures;
using Lodestone.Cli.Shell;
using Lodestone.Fingerprints;

namespace Lodestone.Cli.Commands.Image;

internal sealed record ImageSettings(string[] Paths, PixelRule Rule, (int Width, int Height)? Block, string? MarkPath, bool Json);

/// <summary>Searches the large pictures one after another, so that only one is in memory.</summary>
internal sealed class ImageRun(Terminal terminal, ImageSettings settings)
{
    private readonly OutputFile? _marked = settings.MarkPath is null ? null : new OutputFile(settings.MarkPath, settings.Paths);
    private bool _found;
    private bool _missed;

    // The first lossy picture that took part in a miss, as the start of a note.
    private string? _lossy;

    public int Run()
    {
        if (settings.Block is (int width, int height))
        {
            SearchEach(settings.Paths, (width, height), large => GridSearch.FindRepeats(large, width, height));
            ExplainMiss(small: null);
        }
        else if (TryLoad(settings.Paths[0]) is Picture small)
        {
            if (settings.Rule.SkipsTransparent && PixelRule.CountTransparent(small.Raster) == small.Raster.Pixels.Length)
            {
                terminal.Note($"{small.Name} has no fully opaque pixel, so with --transparent it matches everywhere");
            }

            _lossy = DescribeLoss(small);
            Func<Grid<uint>, IEnumerable<GridPoint>> search = settings.Rule.SearchFor(small.Raster);
            (int, int) size = (small.Raster.Width, small.Raster.Height);
            SearchEach(settings.Paths[1..], size, large => search(large).Select(corner => new RepeatedBlock(corner, 0)));
            ExplainMiss(small);
        }
        else
        {
            // If both pictures are at fault, one run says so.
            TryLoad(settings.Paths[1]);
        }

        return terminal.HasFailed ? ExitStatus.Error : _found ? ExitStatus.Success : ExitStatus.NoMatch;
    }

    private static string? DescribeLoss(Picture picture) => picture.LossyKind is string kind ? $"{picture.Name} is {kind}" : null;

    private void SearchEach(string[] paths, (int Width, int Height) size, Func<Grid<uint>, IEnumerable<RepeatedBlock>> search)
    {
        var printer = new HitPrinter(terminal, size, showsGroups: settings.Block is not null, settings.Json);
        foreach (string path in paths)
        {
            Search(path, size, search, printer, isNamed: paths.Length > 1);
            terminal.Flush();
        }
    }

    private void Search(
        string path, (int Width, int Height) size, Func<Grid<uint>, IEnumerable<RepeatedBlock>> search, HitPrinter printer, bool isNamed)
    {
        if (TryLoad(path) is not Picture large)
        {
            return;
        }

        Raster raster = large.Raster;
        IEnumerable<RepeatedBlock> hits;
        using (new Progress(terminal, "Searching"))
        {
            hits = search(settings.Rule.Reduce(_marked is null ? raster : raster.Copy()));
        }

        if (_marked is not null)
        {
            // Before the rows, so that a reader who stops early does not cost the file.
            using var progress = new Progress(terminal, "Marking");
            Outlines.Draw(raster, size.Width, size.Height, hits.Select(hit => hit.Corner));
            _marked.Write(raster.WritePng);
        }

        if (printer.Print(hits, isNamed ? large.Name : null))
        {
            _found = true;
        }
        else if (size.Width > raster.Width || size.Height > raster.Height)
        {
            string order = settings.Block is null ? "; the small picture comes first" : "";
            terminal.Note($"{size.Width}x{size.Height} does not fit in {large.Name}, which is {raster.Width}x{raster.Height}{order}");
        }
        else
        {
            _missed = true;
            _lossy ??= DescribeLoss(large);
        }
    }

    private Picture? TryLoad(string path)
    {
        using var progress = new Progress(terminal, "Reading");
        try
        {
            using InputFile file = terminal.Open(path);
            Picture picture = Picture.Load(file);
            if (picture.Note is string note)
            {
                terminal.Note($"{file.Name} {note}");
            }

            return picture;
        }
        catch (InputException fault)
        {
            terminal.Fail(fault.Message);
            return null;
        }
    }

    /// <summary>Names the flags that might help, once for the run. A hit in one picture does not explain a miss in another.</summary>
    private void ExplainMiss(Picture? small)
    {
        if (!_missed)
        {
            return;
        }

        if (small is not null && !settings.Rule.SkipsTransparent && PixelRule.CountTransparent(small.Raster) > 0)
        {
            terminal.Note($"{small.Name} has pixels that are not fully opaque; --transparent lets them match anything");
        }

        if (_lossy is not null)
        {
            string advice = small is null ? ""
                : settings.Rule.Tolerance == 0 ? "; --tolerance N lets each channel differ by up to N"
                : "; sharp coloured edges may need a larger --tolerance";
            terminal.Note($"{_lossy}, and lossy files rarely match exactly{advice}");
        }
    }
}
