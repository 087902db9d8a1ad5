using System.Numerics;

namespace Lodestone.Cli.Commands.Find.Reading;

/// <summary>
/// Tells UTF-8 from a legacy code page by its shape alone: continuation bytes stand just where lead bytes call for
/// them. That is a few comparisons a vector, where full validation would take longer than the search.
/// </summary>
internal static class Utf8Shape
{
    /// <summary>Whether the bytes from <paramref name="start"/> on fit those before them.</summary>
    public static bool Holds(ReadOnlySpan<byte> text, int start)
    {
        int index = start;
        for (; index < Math.Min(3, text.Length); index++)
        {
            if (!FitsAt(text, index))
            {
                return false;
            }
        }

        Vector<byte> misfits = Vector<byte>.Zero;
        for (; index <= text.Length - Vector<byte>.Count; index += Vector<byte>.Count)
        {
            Vector<byte> calledFor = Vector.GreaterThanOrEqual(new Vector<byte>(text[(index - 1)..]), new Vector<byte>(0xC0))
                | Vector.GreaterThanOrEqual(new Vector<byte>(text[(index - 2)..]), new Vector<byte>(0xE0))
                | Vector.GreaterThanOrEqual(new Vector<byte>(text[(index - 3)..]), new Vector<byte>(0xF0));
            misfits |= calledFor ^ Vector.Equals(new Vector<byte>(text[index..]) & new Vector<byte>(0xC0), new Vector<byte>(0x80));
        }

        while (index < text.Length && FitsAt(text, index))
        {
            index++;
        }

        return index >= text.Length && misfits == Vector<byte>.Zero;
    }

    private static bool FitsAt(ReadOnlySpan<byte> text, int index)
    {
        bool calledFor = (index >= 1 && text[index - 1] >= 0xC0)
            || (index >= 2 && text[index - 2] >= 0xE0)
            || (index >= 3 && text[index - 3] >= 0xF0);
        return calledFor == ((text[index] & 0xC0) == 0x80);
    }
}
