using System.Runtime.CompilerServices;
using Lodestone.Engines.Shared;

namespace Lodestone;

/// <summary>Replaces by strings that are known in advance. The matches are listed first, so the result is written only once.</summary>
internal readonly ref struct StringReplacement
{
    private readonly ReadOnlySpan<char> _text;
    private readonly ReadOnlySpan<PatternMatch> _matches;

    // One for all patterns, or one for each.
    private readonly ReadOnlySpan<string> _replacements;

    private StringReplacement(ReadOnlySpan<char> text, ReadOnlySpan<PatternMatch> matches, ReadOnlySpan<string> replacements)
    {
        _text = text;
        _matches = matches;
        _replacements = replacements;
    }

    /// <summary>The text with its matches replaced, given the first of them.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static string Of(Engine<char> engine, ReadOnlySpan<char> text, PatternMatch first, ReadOnlySpan<string> replacements)
    {
        Unsafe.SkipInit(out MatchBatch few);
        ScratchArray<PatternMatch> many = default;
        Span<PatternMatch> matches = few;
        matches[0] = first;
        int count = 1;
        var state = new SearchState { Position = first.Index + first.Length };
        for (int found; state.Position < text.Length && (found = engine.Fill(text, ref state, matches[count..])) > 0;)
        {
            count += found;
            if (count == matches.Length)
            {
                Span<PatternMatch> larger = many.Reserve(checked(2 * count), count);
                (count == MatchBatch.Capacity ? matches : default).CopyTo(larger);
                matches = larger;
            }
        }

        state.ReturnScratch();
        var replacement = new StringReplacement(text, matches[..count], replacements);
        string result = string.Create(replacement.Length(), replacement, static (target, parts) => parts.WriteTo(target));
        many.Trim();
        return result;
    }

    public static ArgumentException NullAt(int index, string parameter) => new($"The replacement at index {index} is null.", parameter);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private string ReplacementOf(PatternMatch match) => _replacements[_replacements.Length == 1 ? 0 : match.PatternIndex];

    private int Length()
    {
        long length = _text.Length;
        foreach (PatternMatch match in _matches)
        {
            length += (ReplacementOf(match) ?? throw NullAt(match.PatternIndex, "replacements")).Length - match.Length;
        }

        return checked((int)length);
    }

    private void WriteTo(Span<char> target)
    {
        int copied = 0;
        foreach (PatternMatch match in _matches)
        {
            string replacement = ReplacementOf(match);
            _text[copied..match.Index].CopyTo(target);
            target = target[(match.Index - copied)..];
            replacement.CopyTo(target);
            target = target[replacement.Length..];
            copied = match.Index + match.Length;
        }

        _text[copied..].CopyTo(target);
    }
}
