using System.Buffers;
using System.Buffers.Text;
using Lodestone.Cli.Commands.Find.Matching;

namespace Lodestone.Cli.Commands.Find.Printing;

/// <summary>Each pattern's number of matches in the files that one thread has searched.</summary>
internal sealed class PatternCounter(int patterns, bool overlapping)
{
    private readonly PatternCount[] _entries = new PatternCount[patterns];
    private long _furthest;

    /// <summary>The empty pattern counts once in each line that it matches.</summary>
    public long EmptyLines { get; set; }

    /// <summary>Prints a row for each pattern, with the sum of the counters.</summary>
    public static void Print(PatternCounter[] counters, PatternSet patterns, RunOutput output, bool asJson)
    {
        var row = new ArrayBufferWriter<byte>();
        using JsonPrinter? json = asJson ? new JsonPrinter(row) : null;
        int empties = 0;
        for (int index = 0; index <= patterns.NonEmpty.Count; index++)
        {
            for (; empties < patterns.EmptyPlaces.Count && patterns.EmptyPlaces[empties] == index; empties++)
            {
                PrintRow([], counters.Sum(counter => counter.EmptyLines));
            }

            if (index < patterns.NonEmpty.Count)
            {
                long count = 0;
                foreach (PatternCounter counter in counters)
                {
                    count += counter._entries[index].Count;
                }

                PrintRow(patterns.Spelling(index), count);
            }
        }

        void PrintRow(ReadOnlySpan<byte> pattern, long count)
        {
            row.ResetWrittenCount();
            if (json is null)
            {
                WriteTextRow(row, pattern, count);
            }
            else
            {
                json.WriteItem("pattern"u8, pattern, count);
            }

            output.Write(row.WrittenSpan);
        }
    }

    /// <summary>What to add to a new file's offsets so that they lie after all earlier matches, which saves clearing the table.</summary>
    public long BeginFile() => _furthest;

    /// <summary>Counts an occurrence, unless it overlaps the last one that was counted for the same pattern.</summary>
    public void Add(int pattern, long position, int length)
    {
        ref PatternCount entry = ref _entries[pattern];
        if (overlapping || position >= entry.End)
        {
            entry = new PatternCount(entry.Count + 1, position + length);
            _furthest = Math.Max(_furthest, entry.End);
        }
    }

    private static void WriteTextRow(ArrayBufferWriter<byte> row, ReadOnlySpan<byte> pattern, long count)
    {
        Utf8Formatter.TryFormat(count, row.GetSpan(20), out int written);
        row.Advance(written);
        row.Write("\t"u8);

        // A row stays one line even if its pattern does not.
        foreach (Range part in pattern.Split((byte)'\n'))
        {
            row.Write(pattern[part]);
            row.Write(part.End.Value == pattern.Length ? "\n"u8 : @"\n"u8);
        }
    }

    private readonly record struct PatternCount(long Count, long End);
}
