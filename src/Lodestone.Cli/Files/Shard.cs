namespace Lodestone.Cli.Files;

/// <summary>The bytes of a file from <paramref name="Start"/> to before <paramref name="End"/>, out of <paramref name="Length"/>.</summary>
internal readonly record struct FilePart(string Path, long Start, long End, long Length)
{
    public bool IsWhole => Start == 0 && IsLast;

    /// <summary>Whether this part reaches the file's end, wherever that is by now.</summary>
    public bool IsLast => End >= Length;

    /// <summary>True of exactly one part of each file: the one that takes all of a file that cannot be split.</summary>
    public bool HoldsMiddle => Start <= Length / 2 && (Length / 2 < End || IsLast);

    public static FilePart Whole(string path) => new(path, 0, 0, 0);
}

/// <summary>The <paramref name="Number"/>th of <paramref name="Count"/> shares of some work, from 1.</summary>
internal readonly record struct Shard(int Number, int Count)
{
    public static Shard Whole => new(1, 1);

    /// <summary>
    /// Lays the files end to end, cuts them into shares of equal length, and gives the parts in this share, in order. Every process
    /// that sees the same files cuts alike. A file that is empty or out of reach counts as one byte, so that one share reports it.
    /// </summary>
    /// <exception cref="InputException">A path is a pipe or a device, which has no length and which other shards would not see.</exception>
    public IReadOnlyList<FilePart> PartsOf(IReadOnlyList<string> paths) =>
        [.. PartsOf(paths, path => path, _ => true).Select(pair => pair.Part)];

    /// <summary>The same for items that have paths. One that is no file, such as a complaint, counts as one byte.</summary>
    public List<(T Item, FilePart Part)> PartsOf<T>(IReadOnlyList<T> items, Func<T, string> pathOf, Func<T, bool> isFile)
    {
        long[] lengths = [.. items.Select(item => isFile(item) ? LengthOf(pathOf(item)) : 1)];
        long total = lengths.Sum();
        (long from, long to) = (Border(Number - 1, total), Border(Number, total));
        List<(T, FilePart)> parts = [];
        long offset = 0;
        foreach ((T item, long length) in items.Zip(lengths))
        {
            (long start, long end) = (Math.Max(0, from - offset), Math.Min(length, to - offset));
            if (start < end)
            {
                parts.Add((item, new FilePart(pathOf(item), start, end, length)));
            }

            offset += length;
        }

        return parts;
    }

    private static long LengthOf(string path)
    {
        FileStatus status;
        try
        {
            status = path == InputFile.StandardInputPath ? FileStatus.Unknown : FileStatus.Of(path);
        }
        catch (InputException)
        {
            return 1;
        }

        return status.Kind == FileKind.Special
            ? throw new InputException(InputFile.NameOf(path), "--shard divides files by their lengths, so it needs named, regular files")
            : Math.Max(1, status.Length);
    }

    private long Border(int shares, long total) => (long)((Int128)total * shares / Count);
}
