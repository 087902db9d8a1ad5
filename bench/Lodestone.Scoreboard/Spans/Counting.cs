using System.Buffers;
using System.Numerics;

namespace Lodestone.Scoreboard.Spans;

/// <summary>The loops that a .NET program would write to visit every match.</summary>
internal static class Counting
{
    public static long ByEnumerating<T>(Finder<T> finder, ReadOnlySpan<T> text)
        where T : unmanaged, IBinaryInteger<T>
    {
        long count = 0;
        foreach (PatternMatch match in finder.EnumerateMatches(text))
        {
            count += match.Index >= 0 ? 1 : 0;
        }

        return count;
    }

    public static long ByIndexOf<T>(Finder<T> finder, ReadOnlySpan<T> text, int step)
        where T : unmanaged, IBinaryInteger<T>
    {
        long count = 0;
        for (int index; (index = finder.IndexOf(text)) >= 0; count++)
        {
            text = text[(index + step)..];
        }

        return count;
    }

    public static long ByLastIndexOf(Finder<byte> finder, ReadOnlySpan<byte> text)
    {
        long count = 0;
        for (int index; (index = finder.LastIndexOf(text)) >= 0; count++)
        {
            text = text[..index];
        }

        return count;
    }

    public static long ByIndexOf<T>(ReadOnlySpan<T> pattern, ReadOnlySpan<T> text, int step)
        where T : IEquatable<T>
    {
        long count = 0;
        for (int index; (index = pattern.Length == 1 ? text.IndexOf(pattern[0]) : text.IndexOf(pattern)) >= 0; count++)
        {
            text = text[(index + step)..];
        }

        return count;
    }

    public static long ByLastIndexOf(ReadOnlySpan<byte> pattern, ReadOnlySpan<byte> text)
    {
        long count = 0;
        for (int index; (index = pattern.Length == 1 ? text.LastIndexOf(pattern[0]) : text.LastIndexOf(pattern)) >= 0; count++)
        {
            text = text[..index];
        }

        return count;
    }

    public static long ByIndexOfIgnoringCase(string pattern, ReadOnlySpan<char> text)
    {
        long count = 0;
        for (int index; (index = text.IndexOf(pattern, StringComparison.OrdinalIgnoreCase)) >= 0; count++)
        {
            text = text[(index + pattern.Length)..];
        }

        return count;
    }

    public static long ByIndexOfAny(SearchValues<byte> values, ReadOnlySpan<byte> text)
    {
        long count = 0;
        for (int index; (index = text.IndexOfAny(values)) >= 0; count++)
        {
            text = text[(index + 1)..];
        }

        return count;
    }

    public static long ByIndexOfAny(SearchValues<string> values, ReadOnlySpan<char> text, int step)
    {
        long count = 0;
        for (int index; (index = text.IndexOfAny(values)) >= 0; count++)
        {
            text = text[(index + step)..];
        }

        return count;
    }
}
