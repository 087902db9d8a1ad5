using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Lodestone.Vectors;

/// <summary>
/// The last bytes of a text that may be shorter than they are, read without leaving it. The text's last byte is the
/// result's highest; those before the text have no particular value.
/// </summary>
internal static unsafe class LastBytes
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static uint Four(byte* first, byte* end)
    {
        if (end - first >= 4)
        {
            return Unsafe.ReadUnaligned<uint>(end - 4);
        }

        // Of one, two or three bytes, the last but one is the first or the second.
        uint lastButOne = first[(end - first - 1) >> 1];
        return ((uint)end[-1] << 24) | (lastButOne << 16) | ((uint)first[0] << 8);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Eight(byte* first, byte* end)
    {
        int length = (int)Math.Min(end - first, 8);
        if (length == 8)
        {
            return Unsafe.ReadUnaligned<ulong>(end - 8);
        }

        ulong head = length > 4 ? (ulong)Unsafe.ReadUnaligned<uint>(first) << (8 * (8 - length)) : 0;
        return head | ((ulong)Four(first, end) << 32);
    }

    /// <summary>For fewer than sixteen bytes.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static Vector128<byte> Sixteen(byte* first, byte* end) =>
        Vector128.Create(end - first > 8 ? Eight(first, end - 8) : 0, Eight(first, end)).AsByte();
}
