using System.Buffers;
using System.Text;
using System.Text.Json;
using Lodestone.Cli.Formats.Documents;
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

    private static void WritePlace(Utf8JsonWriter json, ReadOnlySpan<byte> name, Side side, Range range)
    {
        ReadOnlySpan<char> text = side.Document.Text.AsSpan(range);
        int shown = text.Length <= LongestExcerpt ? text.Length : LongestExcerpt - (char.IsLowSurrogate(text[LongestExcerpt]) ? 1 : 0);
        json.WriteStartObject(name);
        json.WriteNumber("start"u8, side.CodePointsBefore(range.Start.Value));
        json.WriteNumber("end"u8, side.CodePointsBefore(range.End.Value));
        json.WriteNumber(side.Unit, side.Document.Places.NumberAt(range.Start.Value));
        json.WriteString("excerpt"u8, text[..shown]);
        json.WriteEndObject();
    }

    // Two threads may both make one; they make the same.
    private Side SideOf(Participant text) => _sides[text.Index] ??= new Side(text.Document);

    /// <summary>What is worked out once for a document that may be in thousands of pairs.</summary>
    private sealed class Side(Document document)
    {
        private readonly List<int> _lowSurrogates = FindLowSurrogates(document.Text);

        public Document Document => document;

        // By way of bytes, since a name that is not valid Unicode would be refused as a string.
        public JsonEncodedText Path { get; } = JsonEncodedText.Encode(Encoding.UTF8.GetBytes(document.Path), JsonReport.Options.Encoder);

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
