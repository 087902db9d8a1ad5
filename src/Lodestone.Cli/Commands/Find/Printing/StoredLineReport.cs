using Lodestone.Cli.Commands.Find.Matching;
using Lodestone.Cli.Commands.Find.Reading;

namespace Lodestone.Cli.Commands.Find.Printing;

/// <summary>
/// Prints the matching lines, and their context, of a file that can be read again. Blocks may be cut anywhere, and no line
/// is held until it is to be printed.
/// </summary>
internal sealed class StoredLineReport(ReportSettings settings, byte terminator, LineWriter writer, FileLines lines)
    : Report(Goal.WholeLines, writer.Printer.Settings.LineNumbers)
{
    private long _linesInEarlierBlocks;
    private long _afterLeft;
    private long _lastLine;

    /// <summary>The offset after the last line printed, or -1.</summary>
    private long _printedTo = -1;

    public override bool Take(SearchedBlock searched)
    {
        Block block = searched.Block;
        ReadOnlySpan<byte> text = block.Text;
        foreach (BlockHit hit in searched.Hits)
        {
            long start = block.Offset + hit.Index;
            if (start < _printedTo)
            {
                continue;
            }

            start = hit.Index > block.Start ? start : lines.StartOf(block, start);
            long line = _linesInEarlierBlocks + hit.Line + 1;
            if (settings.HasContext)
            {
                PrintContextAfter(block, limit: start);
                PrintContextBefore(block, start, line);
            }

            bool isWhole = hit.Index > block.Start && hit.End < block.End && hit.End - hit.Index <= lines.LineLimit;
            Print(isWhole ? text[hit.Index..hit.End] : lines.LineAt(block, start), start, line, TextPrinter.Selected, !isWhole);
            _afterLeft = settings.LinesAfter;
            if (++Selected == settings.MaxCount)
            {
                LimitOffset = _printedTo;
                PrintContextAfter(block, limit: long.MaxValue);
                return false;
            }
        }

        // A line that goes on into the next block may yet have a match.
        if (_afterLeft > 0 && text[block.Start..block.End].LastIndexOf(terminator) is int last and >= 0)
        {
            PrintContextAfter(block, limit: block.Offset + block.Start + last + 1);
        }

        _linesInEarlierBlocks += searched.LineEnds;
        return true;
    }

    private void PrintContextAfter(Block block, long limit)
    {
        for (; _afterLeft > 0 && _printedTo < limit && lines.LineAt(block, _printedTo) is { IsEmpty: false } text; _afterLeft--)
        {
            Print(text, _printedTo, _lastLine + 1, TextPrinter.Context, isFetched: true);
        }
    }

    private void PrintContextBefore(Block block, long start, long line)
    {
        long first = start;
        for (long count = 0; count < settings.LinesBefore && first > Math.Max(0, _printedTo); count++, line--)
        {
            first = lines.StartOf(block, first - 1);
        }

        if (first != _printedTo)
        {
            writer.Printer.BeginGroup();
        }

        for (; first < start && lines.LineAt(block, first) is { IsEmpty: false } text; first = _printedTo)
        {
            Print(text, first, line++, TextPrinter.Context, isFetched: true);
        }
    }

    private void Print(ReadOnlySpan<byte> text, long start, long line, byte mark, bool isFetched)
    {
        // The line is empty only if the file has just shrunk.
        if (!text.IsEmpty)
        {
            writer.Write(text, line, start, mark, isFetched && lines.EndIsAdded);
        }

        (_printedTo, _lastLine) = (start + text.Length, line);
    }
}
