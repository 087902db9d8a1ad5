using System.Text;
using System.Text.Json;
using Lodestone.Cli.Files;
using Lodestone.Cli.Formats.Documents.Content;
using Lodestone.Cli.Shell.Output;
using Lodestone.Fingerprints;

namespace Lodestone.Cli.Commands.Compare;

/// <summary>The page. It holds each text once, as data; its script draws only the pair that is being read.</summary>
internal sealed class HtmlReport(Findings findings, Utf8JsonWriter json)
{
    public const int UsualPairs = 5000;

    private const string Title = "Shared text: a lode compare report";
    private const int HeadLength = 1024;
    private const int SegmentLength = 1 << 16;

    public static void Write(Findings findings, Stream output) =>
        new HtmlPage("compare", Title) { Data = json => new HtmlReport(findings, json).WriteData() }.WriteTo(output);

    /// <summary>Whether a file's content is one of these pages.</summary>
    public static bool IsOne(ReadOnlySpan<byte> content) => content.StartsWith("<!DOCTYPE html>"u8)
        && content[..Math.Min(content.Length, HeadLength)].IndexOf(Encoding.ASCII.GetBytes($"<title>{Title}</title>")) >= 0;

    public static bool IsAt(string path)
    {
        if (!File.Exists(path) || FileStatus.Of(path).Kind != FileKind.Regular)
        {
            return false;
        }

        using var file = new PeekableStream(InputFile.Open(path));
        return IsOne(file.Peek(HeadLength));
    }

    private void WriteData()
    {
        DocumentPair[] pairs = [.. findings.Top(UsualPairs)];
        HashSet<int> paired = [.. pairs.SelectMany(pair => (int[])[findings.AOf(pair).Index, findings.BOf(pair).Index])];
        json.WriteStartObject();
        json.WriteString("summary", findings.Summary);
        json.WriteNumber("pairCount", findings.Report.PairCount);
        json.WriteNumber("flaggedCount", findings.Report.FlaggedCount);
        json.WriteNumber("minWords", findings.Settings.Matching.MinWords);
        json.WriteNumber("minShare", findings.Settings.Matching.MinShare);
        json.WriteBoolean("hasCode", findings.HasCode);
        JsonReport.WriteSkipped(findings, json);
        json.WriteStartArray("documents");
        foreach (Participant text in findings.Compared)
        {
            WriteDocument(text, withText: paired.Contains(text.Index) || text.Compared.IsFlagged);
        }

        json.WriteEndArray();
        json.WriteStartArray("pairs");
        Array.ForEach(pairs, WritePair);
        json.WriteEndArray();
        json.WriteEndObject();
    }

    private void WriteDocument(Participant text, bool withText)
    {
        json.WriteStartObject();
        json.WriteNumber("id", text.Index);
        JsonReport.WriteFacts(text, json);
        json.WriteBoolean("submission", text.Work.IsSubmission);
        json.WriteStartArray("notices");
        foreach (Notice notice in text.Notices)
        {
            json.WriteStartObject();
            json.WriteString("path", notice.Path);
            json.WriteString("reason", notice.ToString());
            json.WriteBoolean("disguise", notice.IsDisguise);
            json.WriteEndObject();
        }

        json.WriteEndArray();
        if (withText)
        {
            WriteFiles(text.Work);
            WriteRanges("code", text.Work.Code.Select(block => block.Range));
            WriteRanges("leftOut", text.Compared.LeftOut);
            WriteRanges("matched", text.Compared.Matched);
            WriteText(text.Work.Text);
        }

        json.WriteEndObject();
    }

    private void WriteFiles(Work work)
    {
        json.WriteStartArray("files");
        foreach ((int index, Document file) in work.Files.Index())
        {
            json.WriteStartObject();
            json.WriteString("path", file.Path);
            json.WriteNumber("start", work.Starts[index]);
            json.WriteString("unit", file.Places.Unit);
            json.WriteEndObject();
        }

        json.WriteEndArray();
    }

    private void WriteRanges(string name, IEnumerable<Range> ranges)
    {
        json.WriteStartArray(name);
        foreach (Range range in ranges)
        {
            WriteRange(range);
        }

        json.WriteEndArray();
    }

    /// <summary>In pieces, since the writer refuses a very long string and would hold all of it.</summary>
    private void WriteText(ReadOnlySpan<char> text)
    {
        json.WritePropertyName("text");
        for (; text.Length > SegmentLength; text = text[SegmentLength..])
        {
            json.WriteStringValueSegment(text[..SegmentLength], isFinalSegment: false);
            json.Flush();
        }

        json.WriteStringValueSegment(text, isFinalSegment: true);
        json.Flush();
    }

    /// <summary>
    /// A passage is one array: its words, its line or page in A and in B, its ranges in A and B, then those of each edit.
    /// </summary>
    private void WritePair(DocumentPair pair)
    {
        (Participant a, Participant b) = (findings.AOf(pair), findings.BOf(pair));
        json.WriteStartObject();
        json.WriteNumber("a", a.Index);
        json.WriteNumber("b", b.Index);
        json.WriteNumber("aWords", pair.AWordCount);
        json.WriteNumber("bWords", pair.BWordCount);
        json.WriteBoolean("flagged", pair.IsFlagged);
        json.WriteStartArray("passages");
        foreach (Passage passage in pair.Passages)
        {
            json.WriteStartArray();
            json.WriteNumberValue(passage.WordCount);
            json.WriteNumberValue(a.Work.PlaceAt(passage.A.Start.Value));
            json.WriteNumberValue(b.Work.PlaceAt(passage.B.Start.Value));
            WriteRange(passage.A);
            WriteRange(passage.B);
            foreach (PassageEdit edit in passage.Edits)
            {
                WriteRange(edit.A);
                WriteRange(edit.B);
            }

            json.WriteEndArray();
        }

        json.WriteEndArray();
        json.WriteEndObject();
        json.Flush();
    }

    private void WriteRange(Range range)
    {
        json.WriteNumberValue(range.Start.Value);
        json.WriteNumberValue(range.End.Value);
    }
}
