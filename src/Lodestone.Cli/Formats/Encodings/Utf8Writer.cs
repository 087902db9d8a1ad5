using System.Numerics;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using System.Text;

namespace Lodestone.Cli.Formats.Encodings;

/// <summary>
/// Turns UTF-16 into UTF-8. .NET's encoder guesses wrong at each change between ASCII and another alphabet, which is at
/// every word; this takes eight characters below U+0800 at once, whichever they are.
/// </summary>
internal static class Utf8Writer
{
    /// <summary>How much more room than three bytes a character a destination needs.</summary>
    public const int Slack = 16;

    private const int Lanes = 8;

    /// <summary>How many characters go to .NET's encoder when one of them is long.</summary>
    private const int Stretch = 64;

    /// <summary>For each choice of lanes that hold two bytes, the order that leaves out the second byte of the others.</summary>
    private static readonly Vector128<byte>[] Squeezes = [.. Enumerable.Range(0, 1 << Lanes).Select(SqueezeFor)];

    /// <summary>Gives the number of bytes written. A lone surrogate becomes U+FFFD.</summary>
    public static int Write(ReadOnlySpan<char> text, Span<byte> utf8)
    {
        Ascii.FromUtf16(text, utf8, out int written);
        text = text[written..];
        Vector128<byte>[] squeezes = Squeezes;
        while (text.Length >= Lanes && Vector128.IsHardwareAccelerated)
        {
            Vector128<ushort> units = Vector128.Create(MemoryMarshal.Cast<char, ushort>(text));
            if (Vector128.GreaterThanAny(units, Vector128.Create<ushort>(0x7FF)))
            {
                int length = Math.Min(Stretch, text.Length);
                length -= char.IsHighSurrogate(text[length - 1]) ? 1 : 0;
                written += Encoding.UTF8.GetBytes(text[..length], utf8[written..]);
                text = text[length..];
                continue;
            }

            Vector128<ushort> isPair = Vector128.GreaterThan(units, Vector128.Create<ushort>(0x7F));
            Vector128<ushort> pairs = (units >> 6) | ((units & Vector128.Create<ushort>(0x3F)) << 8) | Vector128.Create<ushort>(0x80C0);
            uint pairLanes = isPair.ExtractMostSignificantBits();
            Vector128<byte> bytes = Vector128.ConditionalSelect(isPair, pairs, units).AsByte();
            Vector128.ShuffleNative(bytes, squeezes[pairLanes]).CopyTo(utf8[written..]);
            written += Lanes + BitOperations.PopCount(pairLanes);
            text = text[Lanes..];
        }

        return written + Encoding.UTF8.GetBytes(text, utf8[written..]);
    }

    private static Vector128<byte> SqueezeFor(int pairLanes)
    {
        Span<byte> order = stackalloc byte[2 * Lanes];
        order.Clear();
        for (int place = 0, kept = 0; place < order.Length; place++)
        {
            if (place % 2 == 0 || ((pairLanes >> (place / 2)) & 1) != 0)
            {
                order[kept++] = (byte)place;
            }
        }

        return Vector128.Create<byte>(order);
    }
}
