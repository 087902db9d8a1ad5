using System.IO.Compression;
using System.IO.Hashing;
using System.Text;

namespace Lodestone.Cli.Formats.Archives;

/// <summary>A file or folder in a zip.</summary>
/// <param name="Name">Its path inside the zip, with slashes. A folder's ends in one.</param>
/// <param name="Allowance">How many bytes it may come to, with all that it holds in turn.</param>
/// <param name="Entry">Where it lies.</param>
internal sealed record ZipMember(string Name, long Allowance, ZipArchiveEntry Entry);

/// <summary>
/// The files of a zip, unpacked into memory. A zip has an allowance of bytes that it shares out among its files by their
/// packed size. So a bomb is refused unopened, however it nests or overlaps, and takes nothing from the files beside it.
/// </summary>
internal sealed class ZipFiles : IDisposable
{
    public const int MaxBytes = 2_000_000_000;
    public const int MaxMembers = 100_000;
    public const int MaxDepth = 8;

    // Text packs to a third, and the XML of a document to a thirtieth at best. A bomb packs to a thousandth.
    private const int MostGrowth = 100;
    private const int SpareBytes = 64_000_000;

    // What listing a member costs, so that a bomb of empty files is one too.
    private const int BytesPerMember = 1000;

    private readonly ZipArchive _archive;
    private readonly Lock _gate = new();

    /// <exception cref="InvalidDataException">The zip is damaged or past a limit. The message says which.</exception>
    public ZipFiles(byte[] content, long allowance)
    {
        _archive = Open(content);
        int count = _archive.Entries.Count;
        long most = Math.Min(MaxMembers, allowance / BytesPerMember);
        if (count > most)
        {
            throw new InvalidDataException($"a zip of {count:N0} files, more than the limit of {most:N0}");
        }

        // What is more than the usual growth is shared evenly, so that a small file may pack as well as it likes.
        double packed = Math.Max(1, _archive.Entries.Sum(entry => (double)PackedLength(entry)));
        double growth = Math.Min(MostGrowth, allowance / packed);
        double spare = (allowance - (growth * packed)) / Math.Max(1, count);
        Members = [.. _archive.Entries.Select(entry => new ZipMember(NameOf(entry), AllowanceOf(entry), entry))];

        long AllowanceOf(ZipArchiveEntry entry) => (long)(spare + (growth * PackedLength(entry)));
        long PackedLength(ZipArchiveEntry entry) => Math.Clamp(entry.CompressedLength, 0, content.Length);
    }

    public IReadOnlyList<ZipMember> Members { get; }

    public static bool IsOne(ReadOnlySpan<byte> start) => start is [0x50, 0x4B, 3, 4, ..] or [0x50, 0x4B, 5, 6, ..];

    /// <summary>The allowance of a zip that lies in no other.</summary>
    public static long AllowanceFor(long length) => SpareBytes + (MostGrowth * length);

    /// <summary>A member's bytes. Any thread may ask.</summary>
    /// <exception cref="InvalidDataException">It is damaged, encrypted or too large. The message says which.</exception>
    public byte[] Unpack(ZipMember member, int limit)
    {
        ZipArchiveEntry entry = member.Entry;
        if (entry.IsEncrypted)
        {
            throw new InvalidDataException("encrypted; zip it without a password");
        }

        if ((ulong)entry.Length > (ulong)Math.Min(limit, member.Allowance))
        {
            throw new InvalidDataException((ulong)entry.Length > (ulong)limit
                ? $"unpacks to more than the limit of {limit / 1_000_000:N0} MB"
                : $"unpacks to {entry.Length:N0} bytes, past the limit of about {MostGrowth} times its packed size; unzip it first");
        }

        byte[] content = GC.AllocateUninitializedArray<byte>((int)entry.Length);
        try
        {
            lock (_gate)
            {
                using Stream stream = entry.Open();
                stream.ReadExactly(content);
            }
        }
        catch (Exception error) when (IsDamage(error))
        {
            throw new InvalidDataException("broken: damaged in its zip, or packed by a method other than Deflate");
        }

        // ZipArchive stops at the declared length and does not check the sum.
        return Crc32.HashToUInt32(content) == entry.Crc32 ? content : throw new InvalidDataException("broken: damaged in its zip");
    }

    public void Dispose() => _archive.Dispose();

    /// <summary>Whether an exception is one of those that <see cref="ZipArchive"/> throws at a bad file.</summary>
    public static bool IsDamage(Exception error) =>
        error is InvalidDataException or IOException or NotSupportedException or ArgumentException;

    private static string NameOf(ZipArchiveEntry entry)
    {
        string name = entry.FullName.Replace('\\', '/');
        string path = string.Join('/', name.Split('/').Where(part => part is not ("" or ".")));
        return name.EndsWith('/') ? path + "/" : path;
    }

    private static ZipArchive Open(byte[] content)
    {
        try
        {
            // Names without the UTF-8 flag are UTF-8 all the same from a Mac, and in a DOS code page from Windows.
            ZipArchive archive = OpenWith(null);
            bool isUnicode = !archive.Entries.Any(entry => entry.FullName.Contains('\uFFFD', StringComparison.Ordinal));
            archive = isUnicode ? archive : OpenWith(CodePagesEncodingProvider.Instance.GetEncoding(850));
            _ = archive.Entries;
            return archive;
        }
        catch (Exception error) when (IsDamage(error))
        {
            throw new InvalidDataException("broken: the zip is damaged or cut off");
        }

        ZipArchive OpenWith(Encoding? names) => new(new MemoryStream(content), ZipArchiveMode.Read, leaveOpen: false, names);
    }
}
