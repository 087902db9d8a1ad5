namespace Lodestone.Classic;

/// <summary>
/// Knuth–Morris–Pratt as a full automaton: one table look-up for each element of the text, and no comparisons.
/// State q means that the last q elements read are the pattern's first q.
/// </summary>
/// <typeparam name="T">The element.</typeparam>
public sealed class KmpAutomaton<T> : Matcher<T>
    where T : IEquatable<T>
{
    // A row for each state, and in it a column for each symbol. Column 0 is for all symbols outside the alphabet.
    private readonly int[] _next;
    private readonly int _width;

    /// <summary>Builds the automaton, in time and memory of (m + 1) times the alphabet's size.</summary>
    /// <param name="pattern">The pattern, not empty. It is copied.</param>
    /// <param name="alphabet">The symbols that get a column; by default, the pattern's own. Any other leads to state 0.</param>
    /// <exception cref="ArgumentException">
    /// The pattern is empty or has a symbol outside the alphabet, or the table would have more than <see cref="KmpAutomaton.MaxEntries"/>.
    /// </exception>
    public KmpAutomaton(ReadOnlySpan<T> pattern, Alphabet<T>? alphabet = null)
        : base(pattern)
    {
        Alphabet = alphabet ?? new Alphabet<T>(pattern);
        long entries = (pattern.Length + 1L) * Alphabet.Count;
        if (entries > KmpAutomaton.MaxEntries)
        {
            throw new ArgumentException(
                $"The automaton would have {entries:N0} entries, and the limit is {KmpAutomaton.MaxEntries:N0}. "
                + "Use KmpMatcher, which has one for each element.",
                nameof(pattern));
        }

        Alphabet.RequireAll(pattern);
        _width = Alphabet.Count + 1;
        _next = new int[(pattern.Length + 1) * _width];
        _next[Entry(0, pattern[0])] = 1;

        // The restart state is where the automaton would be had it missed the first element. A mismatch acts as it would there.
        int restart = 0;
        for (int state = 1; state <= pattern.Length; state++)
        {
            Array.Copy(_next, restart * _width, _next, state * _width, _width);
            if (state < pattern.Length)
            {
                _next[Entry(state, pattern[state])] = state + 1;
                restart = _next[Entry(restart, pattern[state])];
            }
        }
    }

    /// <summary>The symbols that have a column.</summary>
    public Alphabet<T> Alphabet { get; }

    /// <inheritdoc cref="KmpMatcher{T}.Advance"/>
    public int Advance(int state, T element)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(state);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(state, Pattern.Length);
        return _next[Entry(state, element)];
    }

    private protected override void Search<TMode>(ReadOnlySpan<T> text, Trace<TMode> trace, ref MatchSink sink)
    {
        int accepting = Pattern.Length;
        int state = 0;
        for (int i = 0; i < text.Length; i++)
        {
            int next = trace.LookUp(i - state, SearchTable.Automaton, state, _next[Entry(state, text[i])]);
            if (next <= state)
            {
                trace.Shift(i - state, state + 1 - next, ShiftRule.Border, known: next);
            }

            state = next;
            if (state == accepting && !sink.Add(i + 1 - state, trace))
            {
                return;
            }
        }
    }

    private int Entry(int state, T symbol) => (state * _width) + (Alphabet.IndexOf(symbol) + 1);
}

/// <summary>What holds for every <see cref="KmpAutomaton{T}"/>.</summary>
public static class KmpAutomaton
{
    /// <summary>The most entries that a table may have: states times symbols. Each takes four bytes.</summary>
    public static int MaxEntries => 1 << 24;
}
