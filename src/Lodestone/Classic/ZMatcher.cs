namespace Lodestone.Classic;

/// <summary>
/// The Z-algorithm, run along the text with the pattern's Z-function alone: no sentinel, and no copy of the text.
/// At most 2n comparisons.
/// </summary>
/// <typeparam name="T">The element.</typeparam>
/// <param name="pattern">The pattern, not empty. It is copied.</param>
public sealed class ZMatcher<T>(ReadOnlySpan<T> pattern) : Matcher<T>(pattern)
    where T : IEquatable<T>
{
    private readonly int[] _z = StringStructure.ZFunction(pattern);

    /// <summary>The pattern's table: see <see cref="StringStructure.ZFunction{T}"/>.</summary>
    public ReadOnlySpan<int> ZFunction => _z;

    private protected override void Search<TMode>(ReadOnlySpan<T> text, Trace<TMode> trace, ref MatchSink sink)
    {
        ReadOnlySpan<T> pattern = Pattern;

        // The Z-box: text[left..right] equals a prefix of the pattern, and no such stretch seen so far ends later.
        int left = 0, right = 0;
        for (int start = 0; start <= text.Length - pattern.Length; start++)
        {
            int length = 0;
            if (start < right)
            {
                length = Math.Min(right - start, _z[start - left]);
                trace.LookUp(start, SearchTable.Z, start - left, _z[start - left], known: length);
            }

            // A prefix that ends inside the box cannot grow, so only one that reaches its end is compared.
            if (start + length >= right)
            {
                while (length < pattern.Length && trace.Equal(text, start, pattern, length))
                {
                    length++;
                }

                (left, right) = (start, start + length);
            }

            if (length == pattern.Length && !sink.Add(start, trace))
            {
                return;
            }

            trace.Shift(start, 1, ShiftRule.NextPosition);
        }
    }
}
