namespace Lodestone.Classic;

/// <summary>
/// How a sequence overlaps itself. Everything here takes linear time. A <em>border</em> is a prefix that is also a
/// suffix, and is shorter than the whole.
/// </summary>
public static class StringStructure
{
    /// <summary>At i, the length of the longest border of the first i + 1 elements. For <c>abacab</c>: 0 0 1 0 1 2.</summary>
    public static int[] PrefixFunction<T>(ReadOnlySpan<T> text)
        where T : IEquatable<T>
    {
        int[] prefix = new int[text.Length];
        int border = 0;
        for (int i = 1; i < text.Length; i++)
        {
            while (border > 0 && !Equal(text[i], text[border]))
            {
                border = prefix[border - 1];
            }

            if (Equal(text[i], text[border]))
            {
                border++;
            }

            prefix[i] = border;
        }

        return prefix;
    }

    /// <summary>At i, the length of the longest prefix that begins there too. For <c>abacab</c>: 6 0 1 0 2 0.</summary>
    public static int[] ZFunction<T>(ReadOnlySpan<T> text)
        where T : IEquatable<T>
    {
        if (text.IsEmpty)
        {
            return [];
        }

        int[] z = new int[text.Length];
        z[0] = text.Length;

        // text[left..right] is the copy of a prefix that reaches furthest so far.
        int left = 0, right = 0;
        for (int i = 1; i < text.Length; i++)
        {
            int length = i < right ? Math.Min(right - i, z[i - left]) : 0;
            while (i + length < text.Length && Equal(text[length], text[i + length]))
            {
                length++;
            }

            z[i] = length;
            if (i + length > right)
            {
                (left, right) = (i, i + length);
            }
        }

        return z;
    }

    /// <summary>The Z-function of any sequence that has this prefix function.</summary>
    /// <exception cref="ArgumentException">No sequence has this prefix function.</exception>
    public static int[] PrefixToZ(ReadOnlySpan<int> prefix)
    {
        int[] witness = Witness(prefix);
        return prefix.SequenceEqual(PrefixFunction<int>(witness))
            ? ZFunction<int>(witness)
            : throw new ArgumentException("No sequence has this prefix function.", nameof(prefix));
    }

    /// <summary>The prefix function of any sequence that has this Z-function. The first entry is ignored, as books differ on it.</summary>
    /// <exception cref="ArgumentException">No sequence has this Z-function.</exception>
    public static int[] ZToPrefix(ReadOnlySpan<int> z)
    {
        // The longest border that ends at i belongs to the earliest copy of a prefix that reaches i.
        int[] prefix = new int[z.Length];
        for (int i = 1, earliest = 1; i < z.Length; i++)
        {
            while (earliest <= i && z[earliest] <= i - earliest)
            {
                earliest++;
            }

            prefix[i] = i + 1 - earliest;
        }

        return z.IsEmpty || z[1..].SequenceEqual(ZFunction<int>(Witness(prefix)).AsSpan(1))
            ? prefix
            : throw new ArgumentException("No sequence has this Z-function.", nameof(z));
    }

    /// <summary>The lengths of all borders but the empty one, longest first. For <c>aabaabaa</c>: 5 2 1.</summary>
    public static int[] Borders<T>(ReadOnlySpan<T> text)
        where T : IEquatable<T>
    {
        int[] prefix = PrefixFunction(text);
        List<int> borders = [];
        for (int border = prefix.LastOrDefault(); border > 0; border = prefix[border - 1])
        {
            borders.Add(border);
        }

        return [.. borders];
    }

    /// <summary>The least p such that elements p apart are always equal; 0 for an empty sequence. For <c>aabaabaa</c>: 3.</summary>
    public static int Period<T>(ReadOnlySpan<T> text)
        where T : IEquatable<T> => text.Length - PrefixFunction(text).LastOrDefault();

    /// <summary>
    /// The shortest prefix whose repetition gives the whole. For <c>ababab</c> it is <c>ab</c>; for <c>ababa</c>, all of it.
    /// </summary>
    public static ReadOnlySpan<T> Root<T>(ReadOnlySpan<T> text)
        where T : IEquatable<T>
    {
        int period = Period(text);
        return period > 0 && text.Length % period == 0 ? text[..period] : text;
    }

    /// <inheritdoc cref="PrefixFunction{T}"/>
    public static int[] PrefixFunction(string text) => PrefixFunction(text.AsSpan());

    /// <inheritdoc cref="ZFunction{T}"/>
    public static int[] ZFunction(string text) => ZFunction(text.AsSpan());

    /// <inheritdoc cref="Borders{T}"/>
    public static int[] Borders(string text) => Borders(text.AsSpan());

    /// <inheritdoc cref="Period{T}"/>
    public static int Period(string text) => Period(text.AsSpan());

    /// <inheritdoc cref="Root{T}"/>
    public static string Root(string text) => Root(text.AsSpan()).ToString();

    private static bool Equal<T>(T left, T right) => EqualityComparer<T>.Default.Equals(left, right);

    /// <summary>A sequence with this prefix function, if any has it: an element is new unless a border says what it must be.</summary>
    private static int[] Witness(ReadOnlySpan<int> prefix)
    {
        int[] witness = new int[prefix.Length];
        for (int i = 0; i < prefix.Length; i++)
        {
            witness[i] = prefix[i] > 0 && prefix[i] <= i ? witness[prefix[i] - 1] : i;
        }

        return witness;
    }
}
