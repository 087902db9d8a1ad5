using System.Numerics;

namespace Lodestone.Fingerprints.Common;

/// <summary>Takes the hashes of successive grams, the first of which has this number in its batch.</summary>
internal delegate void BlockVisitor(ReadOnlySpan<ulong> hashes, int first);

/// <summary>One job of a filter: the grams that start in a range of an excerpt, and marks on those that prove common.</summary>
internal sealed class GramBatch(Excerpt excerpt, int start, int count, WindowRoller roller)
{
    private ulong[]? _marks;

    // In a run of one byte all grams are equal, so the first stands for all.
    private readonly bool _isRun = IsRun(excerpt.Bytes.Span.Slice(start, count + roller.Length - 1));

    public Excerpt Excerpt => excerpt;

    /// <summary>At most how many different grams start at multiples of a stride.</summary>
    public long Samples(int stride) => _isRun ? 1 : ((count - 1) / stride) + 1;

    public void Scan(BlockVisitor visit)
    {
        ReadOnlySpan<byte> bytes = excerpt.Bytes.Span.Slice(start, count + roller.Length - 1);
        if (_isRun)
        {
            visit([roller.HashOfRun(bytes[0])], 0);
            return;
        }

        Span<ulong> room = stackalloc ulong[WindowRoller.BlockLength];
        ulong state = roller.Prime(bytes);
        for (int first = 0; first < count; first += room.Length)
        {
            room = room[..Math.Min(room.Length, count - first)];
            state = roller.Roll(state, bytes[first..], bytes[(first + roller.Length - 1)..], room);
            visit(room, first);
        }
    }

    public void Mark(int gram) => (_marks ??= new ulong[(count + 63) / 64])[gram >> 6] |= 1UL << gram;

    /// <summary>Ranges of the excerpt in which all marked grams start, in order. Each starts and ends at a marked one.</summary>
    public IEnumerable<(int First, int Last)> MarkedRanges()
    {
        if (_marks is null)
        {
            yield break;
        }

        if (_isRun)
        {
            yield return (start, start + count - 1);
            yield break;
        }

        for (int word = 0; word < _marks.Length; word++)
        {
            if (_marks[word] != 0)
            {
                int offset = start + (word * 64);
                yield return (offset + BitOperations.TrailingZeroCount(_marks[word]), offset + BitOperations.Log2(_marks[word]));
            }
        }
    }

    private static bool IsRun(ReadOnlySpan<byte> bytes) => !bytes.ContainsAnyExcept(bytes[0]);
}
