using Lodestone.Cli.Files;

namespace Lodestone.Cli.Formats.Archives;

/// <summary>A place in a file's content: so many unpacked bytes after an offset at which reading can start.</summary>
internal readonly record struct ContentPlace(long Entry, long Skip)
{
    public static ContentPlace End => new(long.MaxValue, 0);
}

/// <summary>A file whose content can be read from the middle: one that is plain, or bgzip.</summary>
internal sealed class SplittableFile
{
    private readonly InputFile _file;
    private readonly int _threads;

    private SplittableFile(InputFile file, bool isPlain, int threads) => (_file, IsPlain, _threads) = (file, isPlain, threads);

    public bool IsPlain { get; }

    /// <summary>Null for a file that can only be read from its start. The result does not own the file.</summary>
    public static SplittableFile? Of(InputFile file, int threads)
    {
        using var content = new PeekableStream(new FileRange(file, 0));
        ReadOnlySpan<byte> start = content.Peek(Bgzip.HeaderLength);
        bool isPlain = Compression.FormatOf(start) is null;
        return isPlain || Bgzip.MemberLength(start) > 0 ? new SplittableFile(file, isPlain, threads) : null;
    }

    /// <summary>The first offset from this one on at which reading can start, or that of <see cref="ContentPlace.End"/>.</summary>
    public long EntryFrom(long offset)
    {
        if (IsPlain)
        {
            return offset;
        }

        // Packed data could hold a header by chance, but hardly a second one just where the first says.
        byte[] window = new byte[(2 * Bgzip.LongestMember) + Bgzip.HeaderLength];
        for (int length = 1; length > 0; offset += Bgzip.LongestMember)
        {
            using var range = new FileRange(_file, offset);
            length = range.ReadAtLeast(window, window.Length, throwOnEndOfStream: false);
            for (int index = 0; index < Math.Min(length, Bgzip.LongestMember); index++)
            {
                if (Bgzip.InnerMemberLength(window.AsSpan(index..length)) > 0)
                {
                    return offset + index;
                }
            }
        }

        return ContentPlace.End.Entry;
    }

    /// <summary>The content from a place to the end, for a short look: nothing is read ahead.</summary>
    public Stream ReadFrom(ContentPlace start) => Read(start, ContentPlace.End, threads: 1);

    /// <summary>The content between two places.</summary>
    public Stream Read(ContentPlace start, ContentPlace end) => Read(start, end, _threads);

    private Stream Read(ContentPlace start, ContentPlace end, int threads)
    {
        if (start == ContentPlace.End)
        {
            return Stream.Null;
        }

        if (IsPlain)
        {
            return new FileRange(_file, start.Entry + start.Skip, end.Entry + end.Skip);
        }

        Stream members = new FileRange(_file, start.Entry, end.Entry);
        Stream content = end == ContentPlace.End
            ? Unpack(members, threads)
            : new ChainedStream(
                Unpack(new ChainedStream(members, new MemoryStream(Bgzip.EndMark.ToArray())), threads),
                Unpack(new FileRange(_file, end.Entry), threads: 1),
                end.Skip);
        using var skipped = new ChainedStream(Stream.Null, new PeekableStream(content, leaveOpen: true), start.Skip);
        skipped.CopyTo(Stream.Null);
        return content;
    }

    private PeekableStream Unpack(Stream members, int threads) => Compression.Unpack(new PeekableStream(members), _file.Name, threads);
}
