namespace Lodestone.Fingerprints.Common;

/// <summary>Some bytes of one part of a text, and where they start.</summary>
internal readonly record struct Excerpt(CommonOccurrence Start, ReadOnlyMemory<byte> Bytes)
{
    public int Length => Bytes.Length;

    public Excerpt Slice(int start, int length) => new(Start with { Offset = Start.Offset + start }, Bytes.Slice(start, length));

    public Excerpt From(int start) => Slice(start, Length - start);
}
