namespace Lodestone.Fingerprints;

/// <summary>A text for <see cref="PassageFinder.CompareAll"/>, with what its characters alone do not say.</summary>
/// <param name="text">The characters. For a work of several files, theirs one after another.</param>
public sealed class PassageText(string text)
{
    /// <summary>The characters, into which every range of the input and of the report points.</summary>
    public string Text { get; } = text ?? throw new ArgumentNullException(nameof(text));

    /// <summary>The ascending offsets at which another file begins. No passage crosses one.</summary>
    public IReadOnlyList<int> Breaks
    {
        get;
        init => field = AreInOrder(value?.Select(offset => (offset, offset))) ? value! : throw OutOfOrder(nameof(Breaks));
    } = [];

    /// <summary>Characters whose words neither match nor count, such as quotations. The ranges may overlap.</summary>
    public IReadOnlyList<Range> LeftOut
    {
        get;
        init => field = value?.All(range => AreInOrder([OffsetsOf(range)])) == true ? value : throw OutOfOrder(nameof(LeftOut));
    } = [];

    /// <summary>The tokens of the source code in it, in order. What no token covers is split into words.</summary>
    public IReadOnlyList<CodeToken> Tokens
    {
        get;
        init => field = AreInOrder(value?.Select(token => (token.Start, token.End))) ? value! : throw OutOfOrder(nameof(Tokens));
    } = [];

    internal (int Start, int End) OffsetsOf(Range range) => (range.Start.GetOffset(Text.Length), range.End.GetOffset(Text.Length));

    private static ArgumentException OutOfOrder(string property) => new($"{property} must lie inside the text, and be in order.");

    private bool AreInOrder(IEnumerable<(int Start, int End)>? ranges)
    {
        int reached = 0;
        foreach ((int start, int end) in ranges ?? [])
        {
            if (start < reached || end < start || end > Text.Length)
            {
                return false;
            }

            reached = end;
        }

        return ranges is not null;
    }
}

/// <summary>One token of source code. It counts as a word in a share, and as half a word in the length of a run.</summary>
/// <param name="Spelling">What it is compared as: the same for all names, say. Null for what is dropped, such as a comment.</param>
/// <param name="Start">The offset of its first character.</param>
/// <param name="End">The offset after its last.</param>
public readonly record struct CodeToken(string? Spelling, int Start, int End);
