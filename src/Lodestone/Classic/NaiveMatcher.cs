namespace Lodestone.Classic;

/// <summary>Brute force: tries every start, left to right. No tables; up to m(n − m + 1) comparisons.</summary>
/// <typeparam name="T">The element.</typeparam>
/// <param name="pattern">The pattern, not empty. It is copied.</param>
public sealed class NaiveMatcher<T>(ReadOnlySpan<T> pattern) : Matcher<T>(pattern)
    where T : IEquatable<T>
{
    private protected override void Search<TMode>(ReadOnlySpan<T> text, Trace<TMode> trace, ref MatchSink sink)
    {
        ReadOnlySpan<T> pattern = Pattern;
        for (int start = 0; start <= text.Length - pattern.Length; start++)
        {
            int j = 0;
            while (j < pattern.Length && trace.Equal(text, start, pattern, j))
            {
                j++;
            }

            if (j == pattern.Length && !sink.Add(start, trace))
            {
                return;
            }

            trace.Shift(start, 1, ShiftRule.NextPosition);
        }
    }
}
