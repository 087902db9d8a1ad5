using System.Buffers;
using System.Diagnostics.CodeAnalysis;
using System.Globalization;
using System.Text;
using System.Text.Json;
using Lodestone.Cli.Files;
using Lodestone.Cli.Shell.Output;
using Lodestone.Sequences;

namespace Lodestone.Cli.Commands.Locate;

/// <summary>Gathers rows with the columns and coordinates of seqkit, or JSON lines.</summary>
[SuppressMessage("Design", "CA1001", Justification = "The JSON writer holds nothing but the buffer, and is flushed after each row.")]
internal sealed class RowWriter(Destination destination, LocateSettings settings, IReadOnlyList<Motif> motifs) : IBlockReport
{
    private const int FullLength = 1 << 20;

    private readonly ArrayBufferWriter<byte> _output = new();
    private readonly ArrayBufferWriter<byte> _letters = new();

    // As seqkit does it: -i shows both the motif and the match in lower case, but not together with -d.
    private readonly bool _lowersCase = settings.Matching is { IgnoreCase: true, Degenerate: false };
    private JsonLines? _lines;

    public bool IsFull => _output.WrittenCount >= FullLength;

    public void Add(SearchedBlock searched, int record, MotifMatch match)
    {
        ReadOnlySpan<byte> name = searched.Block.NameOf(record);
        long start = match.Index - searched.Block.StartOf(record);
        Motif motif = motifs[match.MotifIndex];
        ReadOnlySpan<byte> strand = match.IsMinusStrand ? "-"u8 : "+"u8;
        switch (settings.Format)
        {
            case RowFormat.Table:
                NameCell(name);
                NameCell(motif.Name);
                Cell(Shown(motif.Letters));
                Cell(strand);
                Cell(start + 1);
                Cell(start + match.Length, settings.HidesMatched ? '\n' : '\t');
                if (!settings.HidesMatched)
                {
                    Cell(Matched(searched, match), '\n');
                }

                break;
            case RowFormat.Bed:
                NameCell(name);
                Cell(start);
                Cell(start + match.Length);
                NameCell(motif.Name);
                Cell("0"u8);
                Cell(strand, '\n');
                break;
            default:
                AddJson(searched, name, start, match);
                break;
        }
    }

    public void AddCount(Motif motif, long count)
    {
        if (settings.Format == RowFormat.Json)
        {
            Utf8JsonWriter json = (_lines ??= new JsonLines(_output)).BeginLine();
            WriteMotif(json, motif);
            json.WriteNumber("count"u8, count);
            _lines.EndLine();
            return;
        }

        NameCell(motif.Name);
        Cell(Shown(motif.Letters));
        Cell(count, '\n');
    }

    public void Deliver(SearchedBlock searched) => Flush();

    public void Flush()
    {
        destination.Write(_output.WrittenSpan);
        _output.ResetWrittenCount();
    }

    private void AddJson(SearchedBlock searched, ReadOnlySpan<byte> name, long start, MotifMatch match)
    {
        Utf8JsonWriter json = (_lines ??= new JsonLines(_output)).BeginLine();
        json.WriteString("path"u8, searched.File);
        json.WriteString("seqID"u8, name);
        WriteMotif(json, motifs[match.MotifIndex]);
        json.WritePropertyName("strand"u8);

        // The writer would escape the plus sign.
        json.WriteRawValue(match.IsMinusStrand ? "\"-\""u8 : "\"+\""u8, skipInputValidation: true);
        json.WriteNumber("start"u8, start + 1);
        json.WriteNumber("end"u8, start + match.Length);
        if (!settings.HidesMatched)
        {
            json.WriteString("matched"u8, Matched(searched, match));
        }

        if (settings.Matching.MaxMismatches > 0)
        {
            json.WriteNumber("mismatches"u8, match.Mismatches);
        }

        _lines.EndLine();
    }

    private void WriteMotif(Utf8JsonWriter json, Motif motif)
    {
        json.WriteString("patternName"u8, motif.Name);
        json.WriteString("pattern"u8, Shown(motif.Letters));
    }

    private ReadOnlySpan<byte> Matched(SearchedBlock searched, MotifMatch match)
    {
        byte[] motif = motifs[match.MotifIndex].Letters;
        if (match.Mismatches == 0 && !settings.Matching.Degenerate)
        {
            return Shown(motif);
        }

        bool followsMotif = searched.Type == SequenceType.Unknown && motif.AsSpan().ContainsAny("Uu"u8);
        SequenceType type = followsMotif ? SequenceType.Rna : searched.Type;
        return Shown(searched.Block.Bases.Slice(match.Index, match.Length), match.IsMinusStrand ? type : null);
    }

    /// <summary>Letters as they are printed, valid until the next call.</summary>
    private ReadOnlySpan<byte> Shown(ReadOnlySpan<byte> letters, SequenceType? otherStrandOf = null)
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

        if (_lowersCase)
        {
            Ascii.ToLowerInPlace(shown, out _);
        }

        return shown;
    }

    /// <summary>A name keeps its bytes, for other tools to look up, unless they would break the row or drive a terminal.</summary>
    private void NameCell(ReadOnlySpan<byte> name)
    {
        bool isSafe = !name.ContainsAnyExceptInRange((byte)' ', (byte)'~')
            || (!destination.IsScreen && !name.ContainsAnyInRange((byte)0, (byte)0x1F));
        Cell(isSafe ? name : Encoding.UTF8.GetBytes(VisibleText.Escape(name)));
    }

    private void Cell(ReadOnlySpan<byte> text, char end = '\t')
    {
        Span<byte> room = _output.GetSpan(text.Length + 1);
        text.CopyTo(room);
        room[text.Length] = (byte)end;
        _output.Advance(text.Length + 1);
    }

    private void Cell(long number, char end = '\t')
    {
        Span<byte> room = _output.GetSpan(21);
        number.TryFormat(room, out int length, default, CultureInfo.InvariantCulture);
        room[length] = (byte)end;
        _output.Advance(length + 1);
    }
}
