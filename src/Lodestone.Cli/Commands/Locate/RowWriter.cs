using System.Buffers;
using System.Globalization;
using System.Text;
using System.Text.Json;
using Lodestone.Cli.Files;
using Lodestone.Cli.Shell;
using Lodestone.Cli.Shell.Output;
using Lodestone.Sequences;

namespace Lodestone.Cli.Commands.Locate;

/// <summary>One match. <paramref name="start"/> counts from 0 on the plus strand, and <paramref name="text"/> is that strand's.</summary>
internal readonly ref struct Row(ReadOnlySpan<byte> record, StrandMotif motif, long start, ReadOnlySpan<byte> text)
{
    public ReadOnlySpan<byte> Record { get; } = record;

    public StrandMotif Motif => motif;

    public long Start => start;

    public long End => start + Text.Length;

    public ReadOnlySpan<byte> Text { get; } = text;

    public ReadOnlySpan<byte> Strand => motif.IsMinus ? "-"u8 : "+"u8;
}

/// <summary>Prints matches with the columns and coordinates of seqkit, or as JSON lines.</summary>
internal sealed class RowWriter(Progress progress, LocateSettings settings, bool isOnScreen) : IDisposable
{
    private const int WriteSize = 64 << 10;

    private readonly ArrayBufferWriter<byte> _output = new(2 * WriteSize);
    private readonly ArrayBufferWriter<byte> _letters = new();

    // As seqkit does it: -i shows both the motif and the match in lower case, but not together with -d.
    private readonly bool _lowersCase = settings.IgnoreCase && !settings.Degenerate;
    private JsonLines? _lines;

    public void WriteHeading() =>
        _output.Write(settings.Format == RowFormat.Table ? "seqID\tpatternName\tpattern\tstrand\tstart\tend\tmatched\n"u8 : default);

    public void Write(in Row row, string file, SequenceType alphabet)
    {
        switch (settings.Format)
        {
            case RowFormat.Table:
                NameCell(row.Record);
                NameCell(row.Motif.Motif.Name);
                Cell(Shown(row.Motif.Motif.Letters, null));
                Cell(row.Strand);
                Cell(row.Start + 1);
                Cell(row.End);
                Cell(Matched(row, alphabet), '\n');
                break;
            case RowFormat.Bed:
                NameCell(row.Record);
                Cell(row.Start);
                Cell(row.End);
                NameCell(row.Motif.Motif.Name);
                Cell("0"u8);
                Cell(row.Strand, '\n');
                break;
            default:
                WriteJson(row, file, alphabet);
                break;
        }

        if (_output.WrittenCount >= WriteSize)
        {
            Flush();
        }
    }

    public void Flush()
    {
        progress.WriteResults(_output.WrittenSpan);
        _output.ResetWrittenCount();
    }

    public void Dispose() => _lines?.Dispose();

    private void WriteJson(in Row row, string file, SequenceType alphabet)
    {
        _lines ??= new JsonLines(_output);
        Utf8JsonWriter json = _lines.BeginLine();
        json.WriteString("path"u8, file);
        json.WriteString("seqID"u8, row.Record);
        json.WriteString("patternName"u8, row.Motif.Motif.Name);
        json.WriteString("pattern"u8, Shown(row.Motif.Motif.Letters, null));
        json.WritePropertyName("strand"u8);

        // The writer would escape the plus sign.
        json.WriteRawValue(row.Motif.IsMinus ? "\"-\""u8 : "\"+\""u8, skipInputValidation: true);
        json.WriteNumber("start"u8, row.Start + 1);
        json.WriteNumber("end"u8, row.End);
        json.WriteString("matched"u8, Matched(row, alphabet));
        _lines.EndLine();
    }

    private ReadOnlySpan<byte> Matched(in Row row, SequenceType alphabet) =>
        settings.Degenerate ? Shown(row.Text, row.Motif.IsMinus ? alphabet : null) : Shown(row.Motif.Motif.Letters, null);

    /// <summary>Letters as they are printed, valid until the next call.</summary>
    private ReadOnlySpan<byte> Shown(ReadOnlySpan<byte> letters, SequenceType? otherStrandOf)
    {
        if (!_lowersCase && otherStrandOf is null)
        {
            return letters;
        }

        Span<byte> shown = _letters.GetSpan(letters.Length)[..letters.Length];
        letters.CopyTo(shown);
        if (otherStrandOf is SequenceType alphabet)
        {
            Nucleotides.ReverseComplement(shown, alphabet);
        }
        else
        {
            Ascii.ToLowerInPlace(shown, out _);
        }

        return shown;
    }

    /// <summary>A name keeps its bytes, for other tools to look up, unless they would break the row or drive a terminal.</summary>
    private void NameCell(ReadOnlySpan<byte> name)
    {
        bool isSafe = !name.ContainsAnyExceptInRange((byte)' ', (byte)'~')
            || (!isOnScreen && !name.ContainsAnyInRange((byte)0, (byte)0x1F));
        Cell(isSafe ? name : Encoding.UTF8.GetBytes(VisibleText.Escape(name)));
    }

    private void Cell(ReadOnlySpan<byte> text, char end = '\t')
    {
        Span<byte> room = _output.GetSpan(text.Length + 1);
        text.CopyTo(room);
        room[text.Length] = (byte)end;
        _output.Advance(text.Length + 1);
    }

    private void Cell(long number)
    {
        Span<byte> room = _output.GetSpan(21);
        number.TryFormat(room, out int length, default, CultureInfo.InvariantCulture);
        room[length] = (byte)'\t';
        _output.Advance(length + 1);
    }
}
