using System.Text;

namespace Lodestone.Cli.Files.Walking;

/// <summary>Shell wildcards over bytes, as fnmatch has them in the C locale: <c>* ? [a-z] [!a] [[:digit:]]</c> and backslash.</summary>
internal static class Glob
{
    public static bool Matches(ReadOnlySpan<byte> glob, ReadOnlySpan<byte> name)
    {
        // Only the latest star ever needs to take more, so time is at most the product of the lengths.
        int afterStar = -1;
        int starEnd = 0;
        int at = 0;
        for (int index = 0; index < name.Length;)
        {
            if (at < glob.Length && glob[at] == '*')
            {
                (afterStar, starEnd) = (++at, index);
            }
            else if (at < glob.Length && Accepts(glob[at..], name[index], out int length))
            {
                at += length;
                index++;
            }
            else if (afterStar >= 0)
            {
                (at, index) = (afterStar, ++starEnd);
            }
            else
            {
                return false;
            }
        }

        return !glob[at..].ContainsAnyExcept((byte)'*');
    }

    /// <summary>Whether the item that starts the glob accepts a byte, and that item's length.</summary>
    private static bool Accepts(ReadOnlySpan<byte> glob, byte value, out int length)
    {
        if (glob[0] == '[' && InBrackets(glob, value, out length) is bool accepted)
        {
            return accepted;
        }

        length = 0;
        return Literal(glob, ref length) == value || glob[0] == '?';
    }

    /// <summary>Null if the bracket is never closed, which makes it an ordinary character.</summary>
    private static bool? InBrackets(ReadOnlySpan<byte> glob, byte value, out int length)
    {
        bool negated = glob is [_, (byte)'!' or (byte)'^', ..];
        int first = negated ? 2 : 1;
        bool found = false;
        for (length = first; length < glob.Length;)
        {
            if (glob[length] == ']' && length > first)
            {
                length++;
                return found != negated;
            }

            if (glob[length..].StartsWith("[:"u8) && glob[(length + 2)..].IndexOf(":]"u8) is int nameLength and >= 0)
            {
                found |= InClass(Encoding.ASCII.GetString(glob.Slice(length + 2, nameLength)), (char)value);
                length += nameLength + 4;
                continue;
            }

            byte low = Literal(glob, ref length);
            byte high = low;
            if (glob[length..] is [(byte)'-', not (byte)']', ..])
            {
                length++;
                high = Literal(glob, ref length);
            }

            found |= value >= low && value <= high;
        }

        return null;
    }

    private static byte Literal(ReadOnlySpan<byte> glob, ref int at)
    {
        at += glob[at..] is [(byte)'\\', _, ..] ? 2 : 1;
        return glob[at - 1];
    }

    private static bool InClass(string name, char value) => name switch
    {
        "alnum" => char.IsAsciiLetterOrDigit(value),
        "alpha" => char.IsAsciiLetter(value),
        "blank" => value is ' ' or '\t',
        "cntrl" => value is < ' ' or '\x7F',
        "digit" => char.IsAsciiDigit(value),
        "graph" => value is > ' ' and <= '~',
        "lower" => char.IsAsciiLetterLower(value),
        "print" => value is >= ' ' and <= '~',
        "punct" => value is > ' ' and <= '~' && !char.IsAsciiLetterOrDigit(value),
        "space" => value is ' ' or (>= '\t' and <= '\r'),
        "upper" => char.IsAsciiLetterUpper(value),
        "xdigit" => char.IsAsciiHexDigit(value),
        _ => false,
    };
}
