using System.Buffers;
using System.Text;
using System.Text.Json;
using Lodestone.Cli.Formats.Documents.Content;
using Lodestone.Fingerprints;

namespace Lodestone.Cli.Commands.Compare;

/// <summary>The elements of the JSON's array of pairs. Spelling out a million takes longer than finding them, so all cores do it.</summary>
internal sealed class JsonPairs(Findings findings)
{
    // Whole passages would make the output for n copies of a text n² times its size.
    private const int LongestExcerpt = 300;
    private const int PairsInABatch = 512;

    private readonly Side?[] _sides = new Side?[findings.ReadCount];

    public void WriteTo(Stream output)
    {
        var pending = new Queue<Task<ArrayBufferWriter<byte>>>();
        foreach ((int index, DocumentPair[] batch) in findings.Top(int.MaxValue).Chunk(PairsInABatch).Index())
        {
            ArrayBufferWriter<byte> buffer = pending.Count > 2 * Environment.ProcessorCount ? WriteOldest() : new();
            buffer.Write(index == 0 ? [] : ","u8);
            pending.Enqueue(Task.Run(() => Fill(buffer, batch)));
        }

        while (pending.Count > 0)
        {
            WriteOldest();
        }

        ArrayBufferWriter<byte> WriteOldest()
        {
            ArrayBufferWriter<byte> buffer = pending.Dequeue().GetAwaiter().GetResult();
            output.Write(buffer.WrittenSpan);
            buffer.ResetWrittenCount();
            return buffer;
        }
    }

    private ArrayBufferWriter<byte> Fill(ArrayBufferWriter<byte> buffer, DocumentPair[] batch)
    {
        using var json = new Utf8JsonWriter(buffer, JsonReport.Options);
        foreach (DocumentPair pair in batch)
        {
            WritePair(json, pair);
        }

        return buffer;
    }

    private void WritePair(Utf8JsonWriter json, DocumentPair pair)
    {
        Side a = SideOf(findings.AOf(pair));
        Side b = SideOf(findings.BOf(pair));
        json.WriteStartObject();
        json.WriteString("a"u8, a.Path);
        json.WriteString("b"u8, b.Path);
        json.WriteNumber("aShare"u8, pair.AShare);
        json.WriteNumber("bShare"u8, pair.BShare);
        json.WriteBoolean("flagged"u8, pair.IsFlagged);
        json.WriteStartArray("passages"u8);
        foreach (Passage passage in pair.Passages)
        {
            json.WriteStartObject();
            json.WriteNumber("words"u8, passage.WordCount);
            WritePlace(json, "a"u8, a, passage.A);
            WritePlace(json, "b"u8, b, passage.B);
            json.WriteEndObject();
        }

        json.WriteEndArray();
        json.WriteEndObject();
    }

    private static void WritePlace(Utf8JsonWriter json, ReadOnlySpan<byte> name, Side side, Range inWork)
    {
        (int index, int offset) = side.Work.FileAt(inWork.Start.Value);
        (int start, int end) = (inWork.Start.Value - offset, inWork.End.Value - offset);
        FileFacts file = side.Files[index];
        ReadOnlySpan<char> text = file.Document.Text.AsSpan(start..end);
        int shown = text.Length <= LongestExcerpt ? text.Length : LongestExcerpt - (char.IsLowSurrogate(text[LongestExcerpt]) ? 1 : 0);
        json.WriteStartObject(name);
        if (side.Work.IsSubmission)
        {
            json.WriteString("file"u8, file.Path);
        }

        json.WriteNumber("start"u8, file.CodePointsBefore(start));
        json.WriteNumber("end"u8, file.CodePointsBefore(end));
        json.WriteNumber(file.Unit, file.Document.Places.NumberAt(start));
        json.WriteString("excerpt"u8, text[..shown]);
        json.WriteEndObject();
    }

    // By way of bytes, since a name that is not valid Unicode would be refused as a string.
    private static JsonEncodedText Encode(string path) => JsonEncodedText.Encode(Encoding.UTF8.GetBytes(path), JsonReport.Options.Encoder);

    // Two threads may both make one; they make the same.
    private Side SideOf(Participant text) => _sides[text.Index] ??=
        new Side(text.Work, Encode(text.Path), Array.ConvertAll(text.Work.Files, file => new FileFacts(file)));

    /// <summary>What is worked out once for a work that may be in thousands of pairs.</summary>
    private sealed record Side(Work Work, JsonEncodedText Path, FileFacts[] Files);

    private sealed class FileFacts(Document document)
    {
        private readonly List<int> _lowSurrogates = FindLowSurrogates(document.Text);

        public Document Document => document;

        public JsonEncodedText Path { get; } = Encode(document.Path);

        public JsonEncodedText Unit { get; } = JsonEncodedText.Encode(document.Places.Unit);

        public int CodePointsBefore(int offset)
        {
            int found = _lowSurrogates.BinarySearch(offset);
            return offset - (found >= 0 ? found : ~found);
        }

        private static List<int> FindLowSurrogates(string text)
        {
            var offsets = new List<int>();
            for (int at = 0, distance; (distance = text.AsSpan(at).IndexOfAnyInRange('\uDC00', '\uDFFF')) >= 0; at += distance + 1)
            {
                offsets.Add(at + distance);
            }

            return offsets;
        }
    }
}
