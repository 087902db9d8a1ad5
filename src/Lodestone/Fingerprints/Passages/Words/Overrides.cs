namespace Lodestone.Fingerprints;

/// <summary>Unicode's right-to-left override shows the letters after it backwards, so a copy can be stored in reverse.</summary>
internal static class Overrides
{
    private const char RightToLeft = '\u202E';
    private const char Pop = '\u202C';

    /// <summary>The text, of the same length, with European letters in the order in which they show. Those runs go into a list.</summary>
    public static string Undo(string text, List<Range> runs)
    {
        char[]? shown = null;
        for (int at = 0; (at = text.IndexOf(RightToLeft, at) + 1) > 0;)
        {
            int length = text.AsSpan(at).IndexOfAny(Pop, '\n', '\r') is >= 0 and int found ? found : text.Length - at;
            ReadOnlySpan<char> run = text.AsSpan(at, length);
            if (run.ContainsAnyInRange('A', '\u052F') && !run.ContainsAnyInRange('\u0590', '\u08FF'))
            {
                (shown ??= text.ToCharArray()).AsSpan(at, length).Reverse();
                runs.Add(at..(at + length));
            }

            at += length;
        }

        return shown is null ? text : new string(shown);
    }
}
