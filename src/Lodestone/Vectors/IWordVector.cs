namespace Lodestone.Vectors;

/// <summary>What 128 and 256 bits have beyond <see cref="IVector{TSelf}"/>, to look up the 8-byte words of a text.</summary>
internal interface IWordVector<TSelf> : IVector<TSelf>
    where TSelf : struct, IWordVector<TSelf>
{
    /// <summary>For each word of two vectors, in no set order: its lower half plus eight times its upper, times a 32-bit factor.</summary>
    static abstract TSelf HashWords(TSelf first, TSelf second, TSelf factor);

    /// <summary>
    /// The top four bits of each hash pick a byte of a table, which is repeated for every 16 bytes. The lane's lowest byte is
    /// zero if that equals the hash's byte at a shift.
    /// </summary>
    static abstract TSelf CompareWithSlot(TSelf hashes, TSelf table, int shift);
}
