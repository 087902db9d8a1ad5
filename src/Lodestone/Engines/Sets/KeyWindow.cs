using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Lodestone.Engines.Shared;
using Lodestone.Vectors;

namespace Lodestone.Engines.Sets;

/// <summary>The run of symbols, counted from a pattern's start, that every pattern of a group has and that is hashed.</summary>
internal readonly record struct KeyWindow(int Offset, int Length)
{
    public const int MaxLength = 32;

    /// <summary>The longest window and the word after it, for a <see cref="Tail"/>, rounded up to a vector.</summary>
    public const int Room = 64;

    /// <summary>How far past a block's last start a filter or a hash may read: a window and two rounds of a kernel.</summary>
    public const int Overhang = MaxOffset + MaxLength + 128;

    private const int MaxOffset = 96;

    /// <summary>Skips a prefix that all share, such as https://www., since it tells them apart from nothing.</summary>
    public static KeyWindow For<T>(PatternTable<T> patterns, ReadOnlySpan<int> members, int shortest)
        where T : unmanaged, IBinaryInteger<T>
    {
        int offset = Math.Clamp(shortest - 8, 0, MaxOffset);
        for (int index = 1; index < members.Length && offset > 0; index++)
        {
            offset = patterns[members[0]][..offset].CommonPrefixLength(patterns[members[index]]);
        }

        // A few patterns share a prefix by chance, and lose more by a shorter window than they gain.
        offset = members.Length > 8 ? offset : Math.Min(offset, Math.Max(0, shortest - MaxLength));
        return new(offset, Math.Min(shortest - offset, MaxLength));
    }

    /// <summary>A pattern's window and what follows, up to <see cref="Room"/>. Past its end the bytes have no particular value.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<byte> Of<T>(PatternTable<T> patterns, int pattern, Span<byte> room)
        where T : unmanaged, IBinaryInteger<T>
    {
        ReadOnlySpan<T> units = patterns.Units.AsSpan(patterns.OffsetOf(pattern) + Offset, Room);
        if (typeof(T) == typeof(byte))
        {
            return MemoryMarshal.AsBytes(units);
        }

        Symbols.Write(units, room);
        return room;
    }
}
