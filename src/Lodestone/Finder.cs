using System.Numerics;
using System.Runtime.CompilerServices;
using Lodestone.Engines.Shared;
using Lodestone.Vectors;

namespace Lodestone;

/// <summary>
/// Prepares patterns for search. Prepare once and search often: a finder is immutable and thread-safe. For a pattern that
/// is sought only once, there are searches that need no finder.
/// </summary>
public static partial class Finder
{
    /// <summary>The width in bits of the vectors that searches use in this process: 512, 256, 128, or 0 for none.</summary>
    public static int VectorWidth => Width.Bits;

    /// <summary>Prepares one pattern of bytes.</summary>
    /// <exception cref="ArgumentException">The pattern is empty or over 1 GiB, or an option has an undefined value.</exception>
    public static Finder<byte> Create(ReadOnlySpan<byte> pattern, FinderOptions options = default) =>
        new(PatternTable<byte>.Of(pattern), Checked(options));

    /// <summary>Prepares one pattern of UTF-16.</summary>
    /// <exception cref="ArgumentException">The pattern is empty or over 1 GiB, or an option has an undefined value.</exception>
    public static Finder<char> Create(ReadOnlySpan<char> pattern, FinderOptions options = default) =>
        new(PatternTable<char>.Of(pattern), Checked(options));

    /// <summary>Prepares a set of byte patterns. An empty set matches nothing, and duplicates are allowed.</summary>
    /// <exception cref="ArgumentException">
    /// A pattern is null or empty, the set is over 100 million patterns or 1 GiB, or an option has an undefined value.
    /// </exception>
    public static Finder<byte> CreateAny(IEnumerable<byte[]> patterns, FinderOptions options = default) =>
        CreateAny(Collect<byte[], byte>(patterns, static pattern => pattern), options);

    /// <summary>Prepares a set of UTF-16 patterns. An empty set matches nothing, and duplicates are allowed.</summary>
    /// <inheritdoc cref="CreateAny(IEnumerable{byte[]}, FinderOptions)" path="/exception"/>
    public static Finder<char> CreateAny(IEnumerable<string> patterns, FinderOptions options = default) =>
        CreateAny(Collect<string, char>(patterns, static pattern => pattern), options);

    /// <summary>Prepares the patterns that a list holds now, without copying them.</summary>
    /// <typeparam name="T"><see cref="byte"/> or <see cref="char"/>.</typeparam>
    /// <exception cref="ArgumentException">An option has an undefined value.</exception>
    /// <exception cref="NotSupportedException"><typeparamref name="T"/> is another type.</exception>
    public static Finder<T> CreateAny<T>(PatternList<T> patterns, FinderOptions options = default)
        where T : unmanaged, IBinaryInteger<T>
    {
        ArgumentNullException.ThrowIfNull(patterns);
        return typeof(T) == typeof(byte) || typeof(T) == typeof(char)
            ? new(patterns.Snapshot(), Checked(options))
            : throw new NotSupportedException($"A finder searches byte or char, not {typeof(T).Name}.");
    }

    private static PatternList<T> Collect<TPattern, T>(IEnumerable<TPattern> patterns, Func<TPattern, ReadOnlySpan<T>> unitsOf)
        where T : unmanaged, IBinaryInteger<T>
    {
        ArgumentNullException.ThrowIfNull(patterns);

        // A collection can be measured first: no growing, and one that is too large is refused before any copy.
        int count = 0;
        long totalLength = 0;
        if (patterns is IReadOnlyCollection<TPattern> collection)
        {
            count = collection.Count;
            PatternTable<T>.CheckSize(count, 0, nameof(patterns), nameof(patterns));
            foreach (TPattern pattern in collection)
            {
                totalLength += unitsOf(pattern).Length;
            }

            PatternTable<T>.CheckSize(count, totalLength, nameof(patterns), nameof(patterns));
        }

        var list = new PatternList<T>(count, (int)totalLength);
        foreach (TPattern pattern in patterns)
        {
            if (pattern is null)
            {
                throw new ArgumentException($"The pattern at index {list.Count} is null.", nameof(patterns));
            }

            list.Add(unitsOf(pattern), nameof(patterns));
        }

        return list;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static FinderOptions Checked(FinderOptions options)
    {
        bool isDefined = (uint)options.Kind <= (uint)MatchKind.Overlapping
            && (uint)options.Case <= (uint)CaseMatching.IgnoreUnicode
            && (uint)options.Boundary <= (uint)WordBoundary.Unicode;
        return isDefined ? options : throw Undefined(options);
    }

    private static ArgumentException Undefined(FinderOptions options)
    {
        string fault = options switch
        {
            { Kind: < 0 or > MatchKind.Overlapping } => $"Kind is {(int)options.Kind}, which is no {nameof(MatchKind)}.",
            { Case: < 0 or > CaseMatching.IgnoreUnicode } => $"Case is {(int)options.Case}, which is no {nameof(CaseMatching)}.",
            _ => $"Boundary is {(int)options.Boundary}, which is no {nameof(WordBoundary)}.",
        };
        return new(fault, nameof(options));
    }
}
