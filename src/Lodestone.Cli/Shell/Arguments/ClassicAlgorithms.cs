using Lodestone.Classic;
using Lodestone.Cli.Files;
using Lodestone.Fingerprints;

namespace Lodestone.Cli.Shell.Arguments;

/// <summary>The names that <c>--algorithm</c> takes, in <c>find</c> and in <c>explain</c>.</summary>
internal static class ClassicAlgorithms
{
    public static IReadOnlyList<string> Names { get; } =
        ["naive", "kmp", "kmp-dfa", "z", "rabin-karp", "boyer-moore", "horspool", "two-way"];

    /// <summary>Prepares a pattern for the named algorithm. A setting is ignored by the algorithms that have no use for it.</summary>
    public static Matcher<T> Prepare<T>(
        string name, ReadOnlySpan<T> pattern, Alphabet<T>? alphabet = null, RollingHash? hash = null, RabinKarpMode mode = default)
        where T : IEquatable<T>
    {
        if (pattern.IsEmpty)
        {
            throw new CommandException("the pattern is empty");
        }

        return name switch
        {
            "naive" => new NaiveMatcher<T>(pattern),
            "kmp" => new KmpMatcher<T>(pattern),
            "kmp-dfa" => Automaton(pattern, alphabet ?? Alphabet.Create(pattern)),
            "z" => new ZMatcher<T>(pattern),
            "rabin-karp" => new RabinKarpMatcher<T>(pattern, hash, mode, alphabet),
            "boyer-moore" => new BoyerMooreMatcher<T>(pattern),
            "horspool" => new HorspoolMatcher<T>(pattern),
            "two-way" => new TwoWayMatcher<T>(pattern),
            _ => throw new CommandException($"unknown algorithm '{VisibleText.Escape(name)}'; choose from {string.Join(", ", Names)}"),
        };
    }

    private static KmpAutomaton<T> Automaton<T>(ReadOnlySpan<T> pattern, Alphabet<T> alphabet)
        where T : IEquatable<T>
    {
        long entries = (pattern.Length + 1L) * alphabet.Count;
        return entries <= KmpAutomaton.MaxEntries
            ? new KmpAutomaton<T>(pattern, alphabet)
            : throw new CommandException(
                $"the automaton would have {entries:N0} entries, and the limit is {KmpAutomaton.MaxEntries:N0}; use --algorithm kmp");
    }
}
