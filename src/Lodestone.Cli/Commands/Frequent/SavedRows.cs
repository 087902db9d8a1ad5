using System.Buffers;
using System.Buffers.Binary;
using Lodestone.Cli.Files;
using Lodestone.Fingerprints;

namespace Lodestone.Cli.Commands.Frequent;

/// <summary>
/// The sorted rows of earlier passes, to be merged with those of the last. Unless they are few they wait in a temporary file.
/// </summary>
internal sealed class SavedRows(int length) : IDisposable
{
    private const int MostBytesInMemory = 1 << 20;
    private const int BytesReadInAll = 2 << 20;

    private static readonly Comparer<FrequentSubstring> BestFirst = Comparer<FrequentSubstring>.Create(
        (a, b) => a.Count != b.Count ? b.Count.CompareTo(a.Count) : a.Text.Span.SequenceCompareTo(b.Text.Span));

    private readonly int _rowLength = sizeof(long) + length;
    private readonly List<(long Start, long End)> _runs = [];

    // The rows that come after those in the file.
    private readonly ArrayBufferWriter<byte> _unwritten = new();
    private FileStream? _file;
    private long _written;

    public void Save(IEnumerable<FrequentSubstring> rows)
    {
        long start = _written + _unwritten.WrittenCount;
        foreach ((ReadOnlyMemory<byte> text, long count) in rows)
        {
            Span<byte> row = _unwritten.GetSpan(_rowLength);
            BinaryPrimitives.WriteInt64LittleEndian(row, count);
            text.Span.CopyTo(row[sizeof(long)..]);
            _unwritten.Advance(_rowLength);
            if (_unwritten.WrittenCount >= MostBytesInMemory)
            {
                WriteOut();
            }
        }

        _runs.Add((start, _written + _unwritten.WrittenCount));
    }

    /// <summary>All the rows, best first. A row's text is valid until the next is asked for.</summary>
    public IEnumerable<FrequentSubstring> MergedWith(IEnumerable<FrequentSubstring> last)
    {
        var heads = new PriorityQueue<IEnumerator<FrequentSubstring>, FrequentSubstring>(BestFirst);
        IEnumerable<IEnumerator<FrequentSubstring>> runs = _runs.Select(Read).Append(last).Select(run => run.GetEnumerator());
        heads.EnqueueRange(runs.Where(run => run.MoveNext()).Select(run => (run, run.Current)));
        while (heads.TryDequeue(out IEnumerator<FrequentSubstring>? run, out FrequentSubstring row))
        {
            yield return row;
            if (run.MoveNext())
            {
                heads.Enqueue(run, run.Current);
            }
        }
    }

    public void Dispose() => _file?.Dispose();

    private static FileStream CreateFile()
    {
        string path = Path.GetTempFileName();
        var file = new FileStream(path, FileMode.Open, FileAccess.ReadWrite, FileShare.Delete, bufferSize: 0);

        // With no name, it goes when the process does, however that ends.
        File.Delete(path);
        return file;
    }

    private void WriteOut()
    {
        try
        {
            (_file ??= CreateFile()).Write(_unwritten.WrittenSpan);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            string cause = error.Message.Split(" : '")[0];
            string variable = OperatingSystem.IsWindows() ? "TMP" : "TMPDIR";
            throw new OutputException(
                $"cannot keep rows between passes in {Path.GetTempPath()}; set {variable} to another folder: {cause}");
        }

        _written += _unwritten.WrittenCount;
        _unwritten.ResetWrittenCount();
    }

    private IEnumerable<FrequentSubstring> Read((long Start, long End) run)
    {
        byte[] buffer = new byte[Math.Max(1, BytesReadInAll / _runs.Count / _rowLength) * _rowLength];
        for (long next = run.Start; next < run.End;)
        {
            int count = (int)Math.Min(buffer.Length, (next < _written ? Math.Min(run.End, _written) : run.End) - next);
            if (next < _written)
            {
                _file!.Position = next;
                _file.ReadExactly(buffer, 0, count);
            }
            else
            {
                _unwritten.WrittenSpan.Slice((int)(next - _written), count).CopyTo(buffer);
            }

            for (int row = 0; row < count; row += _rowLength)
            {
                yield return new(buffer.AsMemory(row + sizeof(long), length), BinaryPrimitives.ReadInt64LittleEndian(buffer.AsSpan(row)));
            }

            next += count;
        }
    }
}
