using System.Buffers;
using Lodestone.Cli.Formats.Sequences;
using Lodestone.Sequences;

namespace Lodestone.Cli.Commands.Locate;

/// <summary>Prints the records that hold a match, or those that hold none, as they came. A faulty record is not printed.</summary>
internal sealed class RecordReport(Destination destination, bool wantsMatching) : IReport
{
    private readonly ArrayBufferWriter<byte> _output = new();

    // The text of a record that began in earlier blocks, and whether it had a match there.
    private readonly List<byte[]> _held = [];
    private bool _heldHasMatch;

    public IBlockReport ForBlocks() => new Marks(this);

    public void BreakOff()
    {
        _held.Clear();
        _heldHasMatch = false;
    }

    private void Print(RecordBlock block, Queue<int> matching)
    {
        for (int record = 0; record < block.RecordCount; record++)
        {
            if (matching.TryPeek(out int next) && next == record)
            {
                matching.Dequeue();
                _heldHasMatch = true;
            }

            if (record == block.EndedCount)
            {
                _held.Add(block.TextOf(record).ToArray());
                break;
            }

            if (_heldHasMatch == wantsMatching)
            {
                PrintWithHeld(block.TextOf(record));
            }

            BreakOff();
        }

        destination.Write(_output.WrittenSpan);
        _output.ResetWrittenCount();
    }

    private void PrintWithHeld(ReadOnlySpan<byte> text)
    {
        // Only a block's first record has held text, so nothing waits in the buffer before it.
        foreach (byte[] piece in _held)
        {
            destination.Write(piece);
        }

        // Blanks after the last line end would stand before the next header, and a file's last line may have no end.
        int lineEnd = text.LastIndexOfAny((byte)'\n', (byte)'\r');
        bool isEnded = lineEnd >= 0 && !text[(lineEnd + 1)..].ContainsAnyInRange((byte)'!', (byte)'~');
        _output.Write(isEnded ? text[..(lineEnd + 1)] : text);
        _output.Write(isEnded ? [] : "\n"u8);
    }

    private sealed class Marks(RecordReport report) : IBlockReport
    {
        private readonly Queue<int> _matching = new();
        private int _last;

        public void Add(SearchedBlock searched, int record, MotifMatch match)
        {
            if (_matching.Count == 0 || record != _last)
            {
                _matching.Enqueue(_last = record);
            }
        }

        public void Deliver(SearchedBlock searched) => report.Print(searched.Block, _matching);
    }
}
