using System.Buffers.Binary;
using System.IO.Compression;
using Lodestone.Cli.Files;

namespace Lodestone.Cli.Formats.Archives;

/// <summary>
/// What bgzip members unpack to, with batches of them unpacked on several threads. The file's last members, and all from the first
/// that is out of the ordinary, are left to <see cref="GzipContent"/>, which therefore judges and names every fault.
/// </summary>
internal sealed class BgzipContent(Stream source, string name, int threads) : ForwardStream
{
    private const int PackedBatchLength = 256 << 10;
    private const int UnpackedBatchLength = 1 << 20;

    private readonly Queue<(Batch Batch, Task<bool> IsSound)> _unpacking = new();
    private readonly Stack<Batch> _idle = new();

    // Read from the source, and in no batch yet.
    private readonly byte[] _packed = new byte[PackedBatchLength];
    private int _packedLength;
    private bool _batchesHaveEnded;
    private Batch? _current;
    private int _given;
    private GzipContent? _rest;

    public override int Read(Span<byte> buffer)
    {
        while (_rest is null && (_current is null || _given == _current.UnpackedLength))
        {
            NextBatch();
        }

        if (_rest is not null)
        {
            return _rest.Read(buffer);
        }

        int count = Math.Min(buffer.Length, _current!.UnpackedLength - _given);
        _current.Unpacked.AsSpan(_given, count).CopyTo(buffer);
        _given += count;
        return count;
    }

    protected override void Dispose(bool disposing)
    {
        (_rest ?? source).Dispose();
        base.Dispose(disposing);
    }

    private void NextBatch()
    {
        if (_current is not null)
        {
            _idle.Push(_current);
        }

        while (!_batchesHaveEnded && _unpacking.Count < 2 * threads)
        {
            StartBatch();
        }

        if (_unpacking.TryPeek(out (Batch Batch, Task<bool> IsSound) next) && next.IsSound.GetAwaiter().GetResult())
        {
            (_current, _given) = (_unpacking.Dequeue().Batch, 0);
            return;
        }

        var unread = new MemoryStream();
        foreach ((Batch batch, _) in _unpacking)
        {
            unread.Write(batch.Packed, 0, batch.PackedLength);
        }

        unread.Write(_packed, 0, _packedLength);
        unread.Position = 0;
        _rest = new GzipContent(new ChainedStream(unread, source), name);
    }

    private void StartBatch()
    {
        Span<byte> room = _packed.AsSpan(_packedLength);
        _packedLength += source.ReadAtLeast(room, room.Length, throwOnEndOfStream: false);
        (int packed, int unpacked) = (0, 0);
        while (Bgzip.InnerMemberLength(_packed.AsSpan(packed.._packedLength)) is > 0 and int length)
        {
            uint content = BinaryPrimitives.ReadUInt32LittleEndian(_packed.AsSpan(packed + length - sizeof(uint)));
            if (content > UnpackedBatchLength - unpacked)
            {
                break;
            }

            (packed, unpacked) = (packed + length, unpacked + (int)content);
        }

        // A small file is not worth a thread.
        _batchesHaveEnded = packed == 0 || (_packedLength < PackedBatchLength && unpacked <= 2 * Bgzip.LongestMember);
        if (!_batchesHaveEnded)
        {
            Batch batch = _idle.TryPop(out Batch? idle) ? idle : new Batch();
            (batch.PackedLength, batch.UnpackedLength) = (packed, unpacked);
            _packed.AsSpan(0, packed).CopyTo(batch.Packed);
            _packed.AsSpan(packed.._packedLength).CopyTo(_packed);
            _packedLength -= packed;
            _unpacking.Enqueue((batch, Task.Run(batch.TryUnpack)));
        }
    }

    private sealed class Batch
    {
        public byte[] Packed { get; } = GC.AllocateUninitializedArray<byte>(PackedBatchLength);

        // One byte longer, so that a read goes on through the last checksum.
        public byte[] Unpacked { get; } = GC.AllocateUninitializedArray<byte>(UnpackedBatchLength + 1);

        public int PackedLength { get; set; }

        public int UnpackedLength { get; set; }

        public bool TryUnpack()
        {
            try
            {
                using var decoder = new GZipStream(new MemoryStream(Packed, 0, PackedLength), CompressionMode.Decompress);
                return decoder.ReadAtLeast(Unpacked, Unpacked.Length, throwOnEndOfStream: false) == UnpackedLength;
            }
            catch (InvalidDataException)
            {
                return false;
            }
        }
    }
}
