using System.Buffers;
using System.Numerics;
using System.Runtime.CompilerServices;

namespace Lodestone;

/// <summary>Gives what replaces one match. The result is copied before the next call.</summary>
/// <typeparam name="T"><see cref="byte"/> or <see cref="char"/>.</typeparam>
/// <param name="matched">The text that matched.</param>
/// <param name="match">Where it lies, and which pattern it is.</param>
public delegate ReadOnlySpan<T> MatchReplacer<T>(ReadOnlySpan<T> matched, PatternMatch match);

/// <summary>
/// Replaces matches in one pass; what is put in is never searched. Every method throws
/// <see cref="InvalidOperationException"/> for a finder of <see cref="MatchKind.Overlapping"/> matches.
/// </summary>
public static class ReplaceExtensions
{
    /// <summary>Returns the text with every match replaced by one string: the same string, if nothing matches.</summary>
    public static string Replace(this Finder<char> finder, string? text, string replacement)
    {
        ArgumentNullException.ThrowIfNull(replacement);
        return TryFirst(finder, text, out PatternMatch first) ? ReplaceAll(finder, text, first, replacement) : text ?? "";
    }

    /// <summary>Returns the text with every match replaced by one string.</summary>
    public static string Replace(this Finder<char> finder, ReadOnlySpan<char> text, string replacement)
    {
        ArgumentNullException.ThrowIfNull(replacement);
        return TryFirst(finder, text, out PatternMatch first)
            ? StringReplacement.Of(finder.ChosenEngine, text, first, [replacement])
            : new(text);
    }

    /// <summary>Returns the text with each match replaced by the string at its pattern's index: the same string, if none does.</summary>
    /// <exception cref="ArgumentException">There is not one replacement for each pattern, or one that is needed is null.</exception>
    public static string Replace(this Finder<char> finder, string? text, IReadOnlyList<string> replacements) =>
        ReplaceEach(finder, text, replacements) ?? text ?? "";

    /// <summary>Returns the text with each match replaced by the string at its pattern's index.</summary>
    /// <exception cref="ArgumentException">There is not one replacement for each pattern, or one that is needed is null.</exception>
    public static string Replace(this Finder<char> finder, ReadOnlySpan<char> text, IReadOnlyList<string> replacements) =>
        ReplaceEach(finder, text, replacements) ?? new(text);

    /// <summary>Returns the text with each match replaced by what a callback gives: the same string, if nothing matches.</summary>
    public static string Replace(this Finder<char> finder, string? text, MatchReplacer<char> replacer) =>
        ReplaceByCallback(finder, text, replacer) ?? text ?? "";

    /// <summary>Returns the text with each match replaced by what a callback gives.</summary>
    public static string Replace(this Finder<char> finder, ReadOnlySpan<char> text, MatchReplacer<char> replacer) =>
        ReplaceByCallback(finder, text, replacer) ?? new(text);

    /// <summary>Writes the text with every match replaced by one value, and returns the number of matches.</summary>
    public static int Replace<T>(this Finder<T> finder, ReadOnlySpan<T> text, ReadOnlySpan<T> replacement, IBufferWriter<T> destination)
        where T : unmanaged, IBinaryInteger<T> =>
        Run(finder, text, 0, destination, replacement, static (replacement, _, _) => replacement);

    /// <summary>Writes the text with each match replaced by the string at its pattern's index, and counts the matches.</summary>
    /// <exception cref="ArgumentException">There is not one replacement for each pattern, or one that is needed is null.</exception>
    public static int Replace(
        this Finder<char> finder, ReadOnlySpan<char> text, IReadOnlyList<string> replacements, IBufferWriter<char> destination) =>
        Run(finder, text, 0, destination, OnePerPattern(finder, replacements), static (list, _, match) => At(list, match.PatternIndex));

    /// <summary>Writes the text with each match replaced by the bytes at its pattern's index, and counts the matches.</summary>
    /// <exception cref="ArgumentException">There is not one replacement for each pattern, or one that is needed is null.</exception>
    public static int Replace(
        this Finder<byte> finder, ReadOnlySpan<byte> text, IReadOnlyList<byte[]> replacements, IBufferWriter<byte> destination) =>
        Run(finder, text, 0, destination, OnePerPattern(finder, replacements), static (list, _, match) => At(list, match.PatternIndex));

    /// <summary>Writes the text with each match replaced by what a callback gives, and returns the number of matches.</summary>
    public static int Replace<T>(this Finder<T> finder, ReadOnlySpan<T> text, MatchReplacer<T> replacer, IBufferWriter<T> destination)
        where T : unmanaged, IBinaryInteger<T>
    {
        ArgumentNullException.ThrowIfNull(replacer);
        return Run(finder, text, 0, destination, replacer, static (replacer, matched, match) => replacer(matched, match));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal static void ThrowIfOverlapping<T>(Finder<T> finder)
        where T : unmanaged, IBinaryInteger<T>
    {
        ArgumentNullException.ThrowIfNull(finder);
        if (finder.Options.Kind == MatchKind.Overlapping)
        {
            ThrowOverlapping();
        }

        static void ThrowOverlapping() =>
            throw new InvalidOperationException("Overlapping matches cannot be replaced. Use LeftmostLongest or LeftmostFirst.");
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool TryFirst(Finder<char> finder, ReadOnlySpan<char> text, out PatternMatch first)
    {
        ThrowIfOverlapping(finder);
        return finder.TryMatch(text, out first);
    }

    private static string ReplaceAll(Finder<char> finder, string? text, PatternMatch first, string replacement)
    {
        // The platform swaps one char for another a vector at a time.
        bool isSwap = first.Length == 1 && replacement.Length == 1 && finder.PatternCount == 1
            && finder.Options is { Case: CaseMatching.Exact, Boundary: WordBoundary.None };
        return isSwap
            ? text!.Replace(text[first.Index], replacement[0])
            : StringReplacement.Of(finder.ChosenEngine, text, first, [replacement]);
    }

    /// <summary>Null if nothing matches.</summary>
    private static string? ReplaceEach(Finder<char> finder, ReadOnlySpan<char> text, IReadOnlyList<string> replacements)
    {
        // An array's own length is read without a call through the interface.
        string[]? array = replacements?.GetType() == typeof(string[]) ? Unsafe.As<string[]>(replacements) : null;
        if (array is null || array.Length != finder?.PatternCount)
        {
            OnePerPattern(finder!, replacements!);
        }

        if (!TryFirst(finder!, text, out PatternMatch first))
        {
            return null;
        }

        if (array is not null)
        {
            return StringReplacement.Of(finder!.ChosenEngine, text, first, array);
        }

        using var result = new PooledWriter<char>(text.Length);
        Run(finder!, text, first.Index, result, replacements!, static (list, _, match) => At(list, match.PatternIndex));
        return new string(result.Written);
    }

    /// <summary>Null if nothing matches.</summary>
    private static string? ReplaceByCallback(Finder<char> finder, ReadOnlySpan<char> text, MatchReplacer<char> replacer)
    {
        ArgumentNullException.ThrowIfNull(replacer);
        if (!TryFirst(finder, text, out PatternMatch first))
        {
            return null;
        }

        using var result = new PooledWriter<char>(text.Length);
        Run(finder, text, first.Index, result, replacer, static (replacer, matched, match) => replacer(matched, match));
        return new string(result.Written);
    }

    private static IReadOnlyList<TItem> OnePerPattern<T, TItem>(Finder<T> finder, IReadOnlyList<TItem> replacements)
        where T : unmanaged, IBinaryInteger<T>
    {
        ArgumentNullException.ThrowIfNull(finder);
        ArgumentNullException.ThrowIfNull(replacements);
        (int given, int wanted) = (replacements.Count, finder.PatternCount);
        return given == wanted
            ? replacements
            : throw new ArgumentException($"There are {given} replacements for {wanted} patterns.", nameof(replacements));
    }

    // Checked on use: looking through a million replacements would cost more than replacing in a short text.
    private static TItem At<TItem>(IReadOnlyList<TItem> replacements, int index) =>
        replacements[index] ?? throw StringReplacement.NullAt(index, nameof(replacements));

    /// <summary>Writes a text that has no match before <paramref name="from"/>, and returns the number of matches.</summary>
    private static int Run<T, TState>(
        Finder<T> finder,
        ReadOnlySpan<T> text,
        int from,
        IBufferWriter<T> destination,
        TState state,
        Func<TState, ReadOnlySpan<T>, PatternMatch, ReadOnlySpan<T>> choose)
        where T : unmanaged, IBinaryInteger<T>
        where TState : allows ref struct
    {
        ThrowIfOverlapping(finder);
        ArgumentNullException.ThrowIfNull(destination);
        int copied = 0;
        int count = 0;
        using MatchEnumerator<T> matches = finder.EnumerateMatches(text);
        for (matches.AdvanceTo(from); matches.MoveNext(); count++)
        {
            PatternMatch match = matches.Current;
            destination.Write(text[copied..match.Index]);
            destination.Write(choose(state, text.Slice(match.Index, match.Length), match));
            copied = match.Index + match.Length;
        }

        destination.Write(text[copied..]);
        return count;
    }
}
