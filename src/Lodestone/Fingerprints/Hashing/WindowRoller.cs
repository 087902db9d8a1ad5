using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Lodestone.Fingerprints;

/// <summary>
/// The inner loop of the searches in this namespace: <see cref="RollingHash"/> modulo 2⁶¹ − 1, a block at a time.
/// Its state is the hash, not fully reduced, of a window that lacks its last symbol.
/// </summary>
internal sealed class WindowRoller
{
    /// <summary>Windows hashed at a time. Their hashes fill a quarter of a level 1 cache.</summary>
    public const int BlockLength = 1024;

    private readonly ulong _radix;
    private readonly ulong _removal;
    private readonly ulong _square;

    // Three tables by byte: what it adds on leaving, that times the base, and itself times the base.
    private readonly ulong[] _tables = new ulong[3 * 256];

    public WindowRoller(ulong radix, int length)
    {
        var hash = new HashParameters(radix);
        (_radix, Length) = (hash.ReducedBase, length);
        _removal = hash.Negate(hash.Power(length - 1));
        _square = hash.Power(2);
        for (uint value = 0; value < 256; value++)
        {
            _tables[value] = hash.MultiplyAdd(value, _removal, 0);
            _tables[256 + value] = hash.MultiplyAdd(_tables[value], _radix, 0);
            _tables[512 + value] = hash.MultiplyAdd(value, _radix, 0);
        }
    }

    /// <summary>The number of symbols in a window.</summary>
    public int Length { get; }

    /// <summary>Mixes a hash so that its top bits can index a table. The last symbol changes only the low bits of a hash.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Spread(ulong hash) => hash * 0x9E3779B97F4A7C15;

    /// <summary>The slot at which to start looking for a hash in a table of any size.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int SlotOf(ulong hash, int slots) => (int)(((Spread(hash) >> 32) * (uint)slots) >> 32);

    /// <summary>Adds one of the symbols that come before the first window's last.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong Prime(ulong state, uint symbol) => Mersenne.Fold(Mersenne.Product(state, _radix) + symbol);

    /// <summary>The state for the window at the start of <paramref name="text"/>.</summary>
    public ulong Prime(ReadOnlySpan<byte> text)
    {
        // Four bytes at a step, so that only one multiplication in four waits for the one before.
        ulong square = _square;
        ulong cube = Mersenne.Reduce(Mersenne.Product(square, _radix));
        ulong fourth = Mersenne.Reduce(Mersenne.Product(square, square));
        ulong state = 0;
        for (text = text[..(Length - 1)]; text.Length >= 4; text = text[4..])
        {
            ulong four = Mersenne.Product(text[0], cube) + Mersenne.Product(text[1], square) + Mersenne.Product(text[2], _radix) + text[3];
            state = Mersenne.Fold(Mersenne.Product(state, fourth) + four);
        }

        foreach (byte symbol in text)
        {
            state = Prime(state, symbol);
        }

        return state;
    }

    /// <summary>The hash of a window that holds one symbol throughout, in logarithmic time.</summary>
    public ulong HashOfRun(uint symbol)
    {
        // The run doubles with each bit of the length, and grows by one where the bit is set.
        (ulong hash, ulong power) = (0, 1);
        for (int bit = int.Log2(Length); bit >= 0; bit--)
        {
            hash = Mersenne.Reduce(Mersenne.Product(hash, power) + hash);
            power = Mersenne.Reduce(Mersenne.Product(power, power));
            if (((Length >> bit) & 1) != 0)
            {
                hash = Prime(hash, symbol);
                power = Mersenne.Reduce(Mersenne.Product(power, _radix));
            }
        }

        return Mersenne.Reduce(hash);
    }

    /// <summary>The hash of the window with this first and last symbol. Moves the state on to the next window.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong Roll(ref ulong state, uint first, uint last)
    {
        ulong whole = Mersenne.Product(state, _radix) + last;
        state = Mersenne.Fold(whole + Mersenne.Product(first, _removal));
        return Mersenne.Reduce(whole);
    }

    /// <summary>Fills <paramref name="hashes"/> for successive windows, given their first and last bytes. Gives the next state.</summary>
    public ulong Roll(ulong state, ReadOnlySpan<byte> firsts, ReadOnlySpan<byte> lasts, Span<ulong> hashes)
    {
        ref byte first = ref MemoryMarshal.GetReference(firsts[..hashes.Length]);
        ref byte last = ref MemoryMarshal.GetReference(lasts[..hashes.Length]);
        ref ulong hash = ref MemoryMarshal.GetReference(hashes);
        ref ulong tables = ref MemoryMarshal.GetArrayDataReference(_tables);
        (ulong radix, ulong square) = (_radix, _square);

        // Two windows at a step, both from the same state, so that neither waits for the other's multiplication.
        nint i = 0;
        for (nint end = hashes.Length - 1; i < end; i += 2)
        {
            nuint incoming = Unsafe.Add(ref last, i);
            ulong leaving = Unsafe.Add(ref tables, 256 + (nuint)Unsafe.Add(ref first, i));
            ulong rest = leaving + Unsafe.Add(ref tables, 512 + incoming) + Unsafe.Add(ref last, i + 1);
            ulong second = Mersenne.Product(state, square) + rest;
            Unsafe.Add(ref hash, i) = Mersenne.Reduce(Mersenne.Product(state, radix) + incoming);
            Unsafe.Add(ref hash, i + 1) = Mersenne.Reduce(second);
            state = Mersenne.Fold(second + Unsafe.Add(ref tables, (nuint)Unsafe.Add(ref first, i + 1)));
        }

        if (i < hashes.Length)
        {
            ulong next = state;
            hashes[^1] = Roll(ref next, firsts[(int)i], lasts[(int)i]);
            return next;
        }

        return state;
    }
}
