using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Lodestone.Engines.Sets;

/// <summary>
/// The four letters that follow a <see cref="KeyWindow"/>, a byte for each. Words often share their beginnings, so one
/// comparison of a bucket's tails tells apart many that the window cannot, and reads none of them.
/// </summary>
/// <remarks>
/// Invariant: a pattern's tail fits that of any text that starts with it. A zero, as past the pattern's end, fits any letter.
/// With a window of 3, "car", "card" and "care" have the tails ····, d··· and e···. The first two fit "cards", whose tail is ds.
/// </remarks>
internal readonly unsafe struct Tail(KeyWindow window)
{
    /// <summary>How many tails <see cref="Fitting"/> reads.</summary>
    public const int AtOnce = 8;

    private readonly int _offset = window.Offset + window.Length;

    // A long window suggests two bytes to a letter.
    private readonly bool _isWide = window.Length >= 10;

    /// <summary>The mask of those among some tails that fit the text's.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static uint Fitting(uint* tails, uint ofText)
    {
        if (Vector256.IsHardwareAccelerated)
        {
            Vector256<byte> letters = Vector256.Load(tails).AsByte();
            Vector256<byte> misfits = Vector256.Min(letters, letters ^ Vector256.Create(ofText).AsByte());
            return Vector256.Equals(misfits.AsUInt32(), Vector256<uint>.Zero).ExtractMostSignificantBits();
        }

        return FittingOfFour(tails, ofText) | (FittingOfFour(tails + 4, ofText) << 4);
    }

    /// <summary>The tail of a text, given its symbols from a start on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public uint Of(byte* symbols)
    {
        ulong word = Unsafe.ReadUnaligned<ulong>(symbols + _offset);
        if (!_isWide)
        {
            return (uint)word;
        }

        // Each pair of bytes becomes one. They come out in the order 0, 2, 1, 3.
        ulong letters = (word ^ (word >> 8)) & 0x00FF_00FF_00FF_00FF;
        return (uint)(letters | (letters >> 24));
    }

    /// <summary>The tail of a pattern of some length.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public uint Of(byte* symbols, int length)
    {
        int letters = Math.Min(4, (length - _offset) >> (_isWide ? 1 : 0));
        ReadOnlySpan<uint> wideMasks = [0, 0x0000_00FF, 0x00FF_00FF, 0x00FF_FFFF, uint.MaxValue];
        return Of(symbols) & (_isWide ? wideMasks[letters] : (uint)((1UL << (8 * letters)) - 1));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static uint FittingOfFour(uint* tails, uint ofText)
    {
        Vector128<byte> letters = Vector128.Load(tails).AsByte();
        Vector128<byte> misfits = Vector128.Min(letters, letters ^ Vector128.Create(ofText).AsByte());
        return Vector128.Equals(misfits.AsUInt32(), Vector128<uint>.Zero).ExtractMostSignificantBits();
    }
}
