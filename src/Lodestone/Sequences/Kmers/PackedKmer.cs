using System.Buffers.Binary;
using System.Runtime.CompilerServices;

namespace Lodestone.Sequences.Kmers;

/// <summary>
/// A k-mer at two bits a base (A, C, G, T are 0 to 3), first base highest, so that numeric order is the order of the text.
/// It takes as many 64-bit words as k needs; <c>topBits</c> says how many bits of the highest are in use.
/// </summary>
internal interface IPackedKmer<TSelf> : IEquatable<TSelf>
    where TSelf : struct, IPackedKmer<TSelf>
{
    /// <summary>Whichever comes first in the alphabet.</summary>
    static abstract TSelf First(TSelf a, TSelf b);

    uint LastCode { get; }

    /// <summary>Adds a base at the end and drops the first.</summary>
    TSelf Append(ulong code, int topBits);

    /// <summary>Adds a base at the start and drops the last.</summary>
    TSelf Prepend(ulong code, int topBits);

    bool IsBefore(TSelf other);

    /// <summary>Writes the bases, which must be as many as there is room for.</summary>
    void Spell(Span<byte> text);

    ulong Hash(ulong seed);
}

/// <summary>Up to 32 bases.</summary>
internal readonly record struct ShortKmer(ulong Bits) : IPackedKmer<ShortKmer>
{
    private static readonly uint[] FourBases = [.. Enumerable.Range(0, 256).Select(bits => BinaryPrimitives.ReadUInt32LittleEndian(
        ["ACGT"u8[bits >> 6], "ACGT"u8[(bits >> 4) & 3], "ACGT"u8[(bits >> 2) & 3], "ACGT"u8[bits & 3]]))];

    // Without a branch, which would be mispredicted every other time.
    public static ShortKmer First(ShortKmer a, ShortKmer b) => new(b.Bits ^ ((a.Bits ^ b.Bits) & (0 - (a.Bits < b.Bits ? 1ul : 0ul))));

    public uint LastCode => (uint)Bits & 3;

    public ShortKmer Append(ulong code, int topBits) => new(((Bits << 2) | code) & (ulong.MaxValue >> (64 - topBits)));

    public ShortKmer Prepend(ulong code, int topBits) => new((Bits >> 2) | (code << (topBits - 2)));

    public bool IsBefore(ShortKmer other) => Bits < other.Bits;

    public void Spell(Span<byte> text)
    {
        (ulong bits, int end) = (Bits, text.Length);
        for (; end >= 4; end -= 4, bits >>= 8)
        {
            BinaryPrimitives.WriteUInt32LittleEndian(text[(end - 4)..], FourBases[(byte)bits]);
        }

        for (; end > 0; end--, bits >>= 2)
        {
            text[end - 1] = "ACGT"u8[(int)bits & 3];
        }
    }

    public bool Equals(ShortKmer other) => Bits == other.Bits;

    public override int GetHashCode() => Bits.GetHashCode();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong Hash(ulong seed)
    {
        ulong mixed = (Bits ^ seed) * 0x9E37_79B9_7F4A_7C15;
        return (mixed ^ (mixed >> 32)) * 0xD6E8_FEB8_6659_FD93;
    }
}

/// <summary>A shorter k-mer followed by 32 more bases.</summary>
internal readonly record struct LongKmer<THead>(THead Head, ulong Tail) : IPackedKmer<LongKmer<THead>>
    where THead : struct, IPackedKmer<THead>
{
    public static LongKmer<THead> First(LongKmer<THead> a, LongKmer<THead> b) => a.IsBefore(b) ? a : b;

    public uint LastCode => (uint)Tail & 3;

    public LongKmer<THead> Append(ulong code, int topBits) => new(Head.Append(Tail >> 62, topBits), (Tail << 2) | code);

    public LongKmer<THead> Prepend(ulong code, int topBits) =>
        new(Head.Prepend(code, topBits), (Tail >> 2) | ((ulong)Head.LastCode << 62));

    public bool IsBefore(LongKmer<THead> other) => Head.Equals(other.Head) ? Tail < other.Tail : Head.IsBefore(other.Head);

    public void Spell(Span<byte> text)
    {
        Head.Spell(text[..^32]);
        new ShortKmer(Tail).Spell(text[^32..]);
    }

    public bool Equals(LongKmer<THead> other) => Tail == other.Tail && Head.Equals(other.Head);

    public override int GetHashCode() => (int)(Hash(0) >> 32);

    public ulong Hash(ulong seed) => new ShortKmer(Tail).Hash(Head.Hash(seed));
}
