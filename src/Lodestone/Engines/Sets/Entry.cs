namespace Lodestone.Engines.Sets;

/// <summary>A pattern in a <see cref="PrefixDictionary{T}"/>. The parent is the entry of its longest prefix, or -1.</summary>
internal readonly record struct Entry(int Offset, int Length, int Pattern, int Parent)
{
    public ReadOnlySpan<T> UnitsIn<T>(T[] units) => units.AsSpan(Offset, Length);
}

/// <summary>Where a bucket's entries begin, and two small Bloom filters on them that turn most candidates down unread.</summary>
internal struct Bucket
{
    public const int TagBits = 5;

    public int First;

    /// <summary>One bit for the next five bits of each entry's hash.</summary>
    public uint Tags;

    /// <summary>One bit for each entry's <see cref="TailHash"/>.</summary>
    public uint TailTags;
}
