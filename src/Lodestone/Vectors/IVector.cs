namespace Lodestone.Vectors;

/// <summary>
/// The operations that kernels are written over, once for all widths. A type argument <c>T</c> is the lane:
/// <see cref="byte"/> or <see cref="char"/>. A mask has one bit per lane, the first lane lowest.
/// </summary>
internal unsafe interface IVector<TSelf>
    where TSelf : struct, IVector<TSelf>
{
    /// <summary>The size in bytes.</summary>
    static abstract int Size { get; }

    static abstract TSelf Load(void* source);

    /// <summary>A load and an exclusive or, in a form that the compiler makes one instruction of.</summary>
    static abstract TSelf LoadXor(void* source, nint offset, TSelf other);

    static abstract void Store(TSelf vector, void* destination);

    /// <summary>Repeats four bytes across the vector.</summary>
    static abstract TSelf Repeat(uint value);

    static abstract TSelf operator &(TSelf left, TSelf right);

    static abstract TSelf operator |(TSelf left, TSelf right);

    static abstract TSelf operator ^(TSelf left, TSelf right);

    /// <summary>The mask of lanes that are zero.</summary>
    static abstract ulong ZeroLanes<T>(TSelf vector);

    /// <summary>The mask of lanes that are equal.</summary>
    static abstract ulong EqualLanes<T>(TSelf left, TSelf right);

    /// <summary>The mask of bytes that are not zero.</summary>
    static abstract ulong NonZeroBytes(TSelf vector);

    /// <summary>A vector that is zero in each lane where either of these is.</summary>
    static abstract TSelf Min<T>(TSelf left, TSelf right);

    /// <summary>Whether any lane is zero.</summary>
    static abstract bool AnyZero<T>(TSelf vector);

    /// <summary>Turns A to Z into a to z.</summary>
    static abstract TSelf LowerAscii<T>(TSelf vector);

    /// <summary>Looks up each byte in a <see cref="ByteClasses"/> table, given as its two halves.</summary>
    static abstract TSelf Classify(TSelf bytes, TSelf low, TSelf high);

    /// <summary>Not zero for each byte that is in a <see cref="ByteSet"/>, given as its two halves.</summary>
    static abstract TSelf InSet(TSelf bytes, TSelf low, TSelf high);

    /// <summary>The low byte of each char of two vectors.</summary>
    static abstract TSelf Narrow(TSelf first, TSelf second);

    /// <summary>The high byte of each char of two vectors.</summary>
    static abstract TSelf NarrowHigh(TSelf first, TSelf second);

    /// <summary>Moves the high byte of each char to its low byte.</summary>
    static abstract TSelf HighBytes(TSelf chars);

    /// <summary>The bytes at even places from one vector, and those at odd places from another.</summary>
    static abstract TSelf Blend(TSelf even, TSelf odd);

    /// <summary>Moves the bytes down by up to 127 places. Those that come in have no particular value. At 512 bits it needs VBMI.</summary>
    static abstract TSelf ShiftDown(TSelf bytes, nint places);

    /// <summary>What <see cref="LoadBefore"/> needs of the end of a text, which has at least one byte.</summary>
    static abstract TSelf Ending(void* first, void* end);

    /// <summary>
    /// A load that stops at the end of the text, which is <paramref name="count"/> lanes away: at 512 bits from -127 to 127,
    /// and otherwise less than 2 GiB. The lanes beyond have no particular value.
    /// </summary>
    static abstract TSelf LoadBefore<T>(void* source, nint count, TSelf ending);
}
