using System.Buffers;
using System.Runtime.InteropServices;
using Lodestone.Cli.Commands.Find.Matching;
using Lodestone.Cli.Commands.Find.Reading;

namespace Lodestone.Cli.Commands.Find.Printing;

/// <summary>Prints one line that a report has chosen: as it is, or with its matches coloured, replaced, located or cut out.</summary>
internal sealed class LineWriter(ReportSettings reporting, Query query, TextPrinter printer, SourceOffsets offsets)
{
    private readonly PrintSettings _settings = printer.Settings;
    private readonly ReplacementTable? _table = query.Patterns.Replacements;
    private readonly bool _needsMatches = printer.Settings is not { Colors: null, Column: false, Replacement: null, OnlyMatches: false }
        || query.Patterns.Replacements is not null
        || reporting.Mode == OutputMode.Matches;

    private List<Range>? _matches;
    private ArrayBufferWriter<byte>? _replaced;

    /// <summary>Whether lines are printed just as they are, so that a run of them is one write.</summary>
    public bool IsVerbatim => !_needsMatches && !printer.HasPrefix && _settings.MaxColumns == int.MaxValue;

    public TextPrinter Printer => printer;

    /// <summary>The text includes the line's end, which is not counted in its length if <paramref name="endIsAdded"/>.</summary>
    public void Write(ReadOnlySpan<byte> text, long line, long offset, byte mark, bool endIsAdded)
    {
        line = _settings.LineNumbers ? offsets.LineNumberOf(line) : 0;
        Span<Range> matches = _needsMatches && (mark == TextPrinter.Selected) != reporting.Invert ? MatchesIn(text) : [];
        bool isReplaced = !matches.IsEmpty && (_table is not null || _settings.Replacement is not null);
        if (isReplaced)
        {
            text = _replaced!.WrittenSpan;
        }

        bool cutsOut = reporting.Mode == OutputMode.Matches || (_settings.OnlyMatches && !matches.IsEmpty);
        if (!cutsOut && (!_settings.LineForEachMatch || matches.IsEmpty))
        {
            var place = new Place(line, offsets.OfStart(offset), matches.IsEmpty ? 0 : matches[0].Start.Value + 1);
            WriteWhole(text, place, mark, matches, matches.Length, endIsAdded);
            return;
        }

        for (int index = 0; index < matches.Length; index++)
        {
            // As in ripgrep, places in a line that has been changed count the new text.
            int start = matches[index].Start.Value;
            var place = new Place(line, isReplaced ? offsets.OfStart(offset) + start : offsets.OfStart(offset + start), start + 1);
            if (cutsOut)
            {
                printer.WriteMatchLine(place, mark, text[matches[index]]);
            }
            else
            {
                WriteWhole(text, place, mark, matches.Slice(index, 1), matches.Length, endIsAdded);
            }
        }
    }

    private void WriteWhole(ReadOnlySpan<byte> text, Place place, byte mark, ReadOnlySpan<Range> shown, int matches, bool endIsAdded)
    {
        printer.WritePrefix(place, mark, isEmpty: text.Length == 1);
        if (text.Length - (endIsAdded ? 1 : 0) > _settings.MaxColumns)
        {
            printer.WriteOmission(mark, matches);
        }
        else if (_settings.Colors is not Palette colors)
        {
            printer.Output.Write(text);
        }
        else if (mark == TextPrinter.Selected)
        {
            WriteColored(text, shown, colors.SelectedLine, colors.SelectedMatch);
        }
        else
        {
            WriteColored(text, shown, colors.ContextLine, colors.ContextMatch);
        }
    }

    private void WriteColored(ReadOnlySpan<byte> text, ReadOnlySpan<Range> matches, Color lineColor, Color matchColor)
    {
        int written = 0;
        foreach (Range match in matchColor.IsNone ? [] : matches)
        {
            if (!text[match].IsEmpty)
            {
                printer.Output.Write(lineColor.On);
                printer.Output.Write(text[written..match.Start]);
                printer.Write(text[match], matchColor);
                written = match.End.Value;
            }
        }

        int end = text.Length - (text is [.., (byte)'\r', _] ? 2 : 1);
        if (written < end)
        {
            printer.Write(text[written..end], lineColor);
            written = end;
        }

        printer.Output.Write(text[written..]);
    }

    /// <summary>The matches of a line; or, if they are replaced, where their new texts lie in the new line.</summary>
    private Span<Range> MatchesIn(ReadOnlySpan<byte> text)
    {
        (_matches ??= []).Clear();
        _replaced = _table is null && _settings.Replacement is null ? null : _replaced ?? new();
        _replaced?.ResetWrittenCount();
        bool showsEmpty = query.Patterns.HasEmpty && (_settings.Column || _settings.OnlyMatches || _replaced is not null);
        var cursor = new MatchCursor(query, text);
        int done = 0;
        for (int next = 0; ; next = done + 1)
        {
            bool isFound = cursor.TryNext(out PatternMatch match);
            for (int stop = isFound ? match.Index : text.Length; showsEmpty && next < stop; next++)
            {
                if (query.EmptyMatches(text, next, next + 1) && !WordEdges.SplitsCharacter(text, next))
                {
                    Add(text, ref done, next, next, BlockHit.EmptyPattern);
                }
            }

            if (!isFound)
            {
                break;
            }

            Add(text, ref done, match.Index, match.Index + match.Length, match.PatternIndex);
        }

        cursor.Dispose();
        _replaced?.Write(text[done..]);
        return CollectionsMarshal.AsSpan(_matches);
    }

    private void Add(ReadOnlySpan<byte> text, ref int done, int start, int end, int pattern)
    {
        if (_replaced is null)
        {
            _matches!.Add(start..end);
        }
        else
        {
            _replaced.Write(text[done..start]);
            int newStart = _replaced.WrittenCount;
            _replaced.Write(_table is null ? [] : _table[pattern]);
            _settings.Replacement?.Write(text[start..end], _replaced);
            _matches!.Add(newStart.._replaced.WrittenCount);
        }

        done = end;
    }
}
