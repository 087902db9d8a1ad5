namespace Lodestone.Cli.Files;

/// <summary>An open file, or standard input. It is unbuffered, and every fault is an <see cref="InputException"/>.</summary>
internal abstract class InputFile(string name, FileStatus? status) : ForwardStream
{
    public const string StandardInputPath = "-";
    public const string StandardInputName = "(standard input)";

    private readonly bool _isOnDisk = status is null;
    private FileStatus? _status = status;
    private long _foundAt = -1;

    /// <summary>The path as it was given, or <see cref="StandardInputName"/>.</summary>
    public string Name => name;

    public FileStatus Status => _status ??= LinuxFiles.StatusOf(Descriptor) ?? FileStatus.Unknown;

    /// <summary>Whether an offset always gives the same bytes. Files in /proc claim to be empty, and are made up anew each time.</summary>
    public bool IsStored => _isOnDisk || (CanReadAt && Status.Length > 0);

    /// <summary>The system's number for the open file, or -1.</summary>
    public virtual int Descriptor => -1;

    /// <summary>Whether <see cref="ReadAt"/> works: this is a regular file, and reading began at its start.</summary>
    public abstract bool CanReadAt { get; }

    /// <summary>What messages and results call an operand.</summary>
    public static string NameOf(string path) => path == StandardInputPath ? StandardInputName : path;

    public static InputFile Open(string path)
    {
        if (!LinuxFiles.IsSupported)
        {
            FileStream stream = PortableFiles.Open(path);
            return new StreamFile(path, PortableFiles.StatusOf(stream.SafeFileHandle) ?? FileStatus.Unknown, stream);
        }

        int descriptor = LinuxFiles.Open(path);
        FileStatus status = LinuxFiles.StatusOf(descriptor) ?? FileStatus.Unknown;
        if (status.Kind == FileKind.Folder)
        {
            LinuxFiles.Close(descriptor);
            throw new InputException(path, "Is a directory");
        }

        return new DescriptorFile(path, status, descriptor, owned: true);
    }

    /// <summary>Takes over a regular file that is open on a disk. Its status is not asked for until it is needed.</summary>
    public static InputFile OfDiskFile(string path, int descriptor) => new DescriptorFile(path, null, descriptor, owned: true);

    /// <summary>Takes standard input as a file. Disposing it leaves the stream open.</summary>
    public static InputFile OfStandardInput(Stream stream, FileStatus status)
    {
        long position = LinuxFiles.IsSupported && status.Kind == FileKind.Regular ? LinuxFiles.Seek(0, 0, SeekOrigin.Current) : -1;
        InputFile input = position == 0
            ? new DescriptorFile(StandardInputName, status, 0, owned: false)
            : new StreamFile(StandardInputName, status with { Length = 0 }, stream, owned: false);
        input._foundAt = position;
        return input;
    }

    /// <summary>The rest of a stream, such as an unpacked one. More than <paramref name="limit"/> bytes are refused.</summary>
    public static byte[] ReadAll(Stream stream, string name, int limit, long expectedLength = 0)
    {
        limit = Math.Min(limit, Array.MaxLength);
        byte[] content = expectedLength <= limit ? GC.AllocateUninitializedArray<byte>((int)expectedLength) : throw TooLarge();
        int length = stream.ReadAtLeast(content, content.Length, throwOnEndOfStream: false);
        Span<byte> next = stackalloc byte[1];
        while (length == content.Length && stream.Read(next) > 0)
        {
            Array.Resize(ref content, length < limit ? (int)Math.Min(limit, Math.Max(1 << 14, 2L * length)) : throw TooLarge());
            content[length++] = next[0];
            length += stream.ReadAtLeast(content.AsSpan(length), content.Length - length, throwOnEndOfStream: false);
        }

        return length == content.Length ? content : content[..length];

        InputException TooLarge() => new(name, $"larger than the limit of {limit:N0} bytes");
    }

    /// <summary>Whether a read that stopped short here surely found the end. On a disk, a fault stops one only between sectors.</summary>
    public bool EndsAt(long offset) => (_isOnDisk && offset % 512 != 0) || offset == Status.Length;

    /// <summary>Reads at an offset, leaving the stream's position alone. Safe to call from several threads.</summary>
    public abstract int ReadAt(long offset, Span<byte> buffer);

    /// <summary>
    /// If this is standard input from a regular file, which the next program will go on reading: leaves it this far
    /// from where it was found, or for null at its end.
    /// </summary>
    public void LeaveAt(long? offset)
    {
        if (_foundAt >= 0)
        {
            LinuxFiles.Seek(0, _foundAt + offset ?? 0, offset is null ? SeekOrigin.End : SeekOrigin.Begin);
        }
    }

    private sealed class DescriptorFile(string name, FileStatus? status, int descriptor, bool owned) : InputFile(name, status)
    {
        private bool _mustClose = owned;

        public override bool CanReadAt => _isOnDisk || Status.Kind == FileKind.Regular;

        public override int Descriptor => descriptor;

        public override int Read(Span<byte> buffer) => LinuxFiles.Read(descriptor, buffer, -1, Name);

        public override int ReadAt(long offset, Span<byte> buffer) => LinuxFiles.Read(descriptor, buffer, offset, Name);

        protected override void Dispose(bool disposing)
        {
            if (Interlocked.Exchange(ref _mustClose, false))
            {
                LinuxFiles.Close(descriptor);
            }

            base.Dispose(disposing);
        }
    }

    private sealed class StreamFile(string name, FileStatus status, Stream stream, bool owned = true) : InputFile(name, status)
    {
        public override bool CanReadAt => stream is FileStream { CanSeek: true } && Status.Kind == FileKind.Regular;

        public override int Read(Span<byte> buffer) => ReadAt(-1, buffer);

        public override int ReadAt(long offset, Span<byte> buffer)
        {
            try
            {
                return offset < 0 ? stream.Read(buffer) : RandomAccess.Read(((FileStream)stream).SafeFileHandle, buffer, offset);
            }
            catch (IOException error)
            {
                throw new InputException(Name, error.Message);
            }
        }

        protected override void Dispose(bool disposing)
        {
            if (owned)
            {
                stream.Dispose();
            }

            base.Dispose(disposing);
        }
    }
}
