using System.Buffers;
using System.Runtime.CompilerServices;
using System.Text;
using System.Text.RegularExpressions;

namespace Lodestone.Scoreboard.Everyday;

/// <summary>One way to do a job on one string.</summary>
internal interface ICall
{
    static abstract int On(in Sample sample);
}

/// <summary>A string to search, and the same in UTF-8.</summary>
internal readonly record struct Sample(string Text, byte[] Bytes);

/// <summary>What a cell searches for.</summary>
internal sealed record Query(string[] Patterns, bool IgnoresCase = false)
{
    /// <summary>A compiled <see cref="Regex"/> of more words takes long to compile, and is never the fastest on short strings.</summary>
    public const int MostInRegex = 64;

    /// <summary>The query of the <see cref="Calls{TCell}"/> that is being initialised.</summary>
    public static Query Current { get; set; } = new([]);

    public FinderOptions Options => new() { Case = IgnoresCase ? CaseMatching.IgnoreUnicode : CaseMatching.Exact };

    public StringComparison Comparison => IgnoresCase ? StringComparison.OrdinalIgnoreCase : StringComparison.Ordinal;

    /// <summary>The longest patterns come first, so that it finds the same matches as a finder.</summary>
    public Regex ToRegex() => new(
        string.Join('|', Patterns.OrderByDescending(pattern => pattern.Length).Select(Regex.Escape)),
        RegexOptions.Compiled | RegexOptions.CultureInvariant | (IgnoresCase ? RegexOptions.IgnoreCase : 0));
}

/// <summary>
/// The calls of one cell. Each cell has a type argument of its own, and so static read-only fields of its own: the JIT
/// then knows each object's class, as it does in the best code that a user could write.
/// </summary>
internal static class Calls<TCell>
    where TCell : struct
{
    private const string Mask = "***";

    private static readonly Query Query = Query.Current;
    private static readonly string Pattern = Query.Patterns[0];
    private static readonly byte[] BytePattern = Encoding.UTF8.GetBytes(Pattern);
    private static readonly bool IgnoresCase = Query.IgnoresCase;
    private static readonly string[] Escapes = [.. Query.Patterns.Select(pattern => $"%{(int)pattern[0]:X2}")];
    private static readonly Finder<char> Chars = Finder.CreateAny(Query.Patterns, Query.Options);
    private static readonly Finder<byte> Bytes = Finder.CreateAny(Query.Patterns.Select(Encoding.UTF8.GetBytes), Query.Options);
    private static readonly SearchValues<string> Strings = SearchValues.Create(Query.Patterns, Query.Comparison);
    private static readonly SearchValues<char> Units = SearchValues.Create([.. Query.Patterns.Select(pattern => pattern[0])]);
    private static readonly SearchValues<byte> ByteUnits = SearchValues.Create([.. Query.Patterns.Select(pattern => (byte)pattern[0])]);
    private static readonly Regex Regex = (Query with { Patterns = [.. Query.Patterns.Take(Query.MostInRegex)] }).ToRegex();

    // An explicit constructor makes the fields take their values just when it is run.
    static Calls()
    {
    }

    private static StringComparison Comparison => IgnoresCase ? StringComparison.OrdinalIgnoreCase : StringComparison.Ordinal;

    private static FinderOptions Options => new() { Case = IgnoresCase ? CaseMatching.IgnoreUnicode : CaseMatching.Exact };

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int SumOfEnds(MemoryExtensions.SpanSplitEnumerator<char> parts)
    {
        int sum = 0;
        while (parts.MoveNext())
        {
            sum += parts.Current.End.Value;
        }

        return sum;
    }

    public readonly struct IsMatch : ICall
    {
        public static int On(in Sample sample) => Chars.IsMatch(sample.Text) ? 1 : 0;
    }

    public readonly struct ContainsAny : ICall
    {
        public static int On(in Sample sample) => sample.Text.AsSpan().ContainsAny(Strings) ? 1 : 0;
    }

    public readonly struct Contains : ICall
    {
        public static int On(in Sample sample) => sample.Text.Contains(Pattern, Comparison) ? 1 : 0;
    }

    public readonly struct RegexIsMatch : ICall
    {
        public static int On(in Sample sample) => Regex.IsMatch(sample.Text) ? 1 : 0;
    }

    public readonly struct IndexOf : ICall
    {
        public static int On(in Sample sample) => Chars.IndexOf(sample.Text);
    }

    public readonly struct IndexOfAnyChar : ICall
    {
        public static int On(in Sample sample) => sample.Text.AsSpan().IndexOfAny(Units);
    }

    public readonly struct IndexOfBytes : ICall
    {
        public static int On(in Sample sample) => Bytes.IndexOf(sample.Bytes);
    }

    public readonly struct IndexOfAnyByte : ICall
    {
        public static int On(in Sample sample) => sample.Bytes.AsSpan().IndexOfAny(ByteUnits);
    }

    public readonly struct LastIndexOf : ICall
    {
        public static int On(in Sample sample) => Chars.LastIndexOf(sample.Text);
    }

    public readonly struct LastIndexOfAnyChar : ICall
    {
        public static int On(in Sample sample) => sample.Text.AsSpan().LastIndexOfAny(Units);
    }

    public readonly struct SpanLastIndexOf : ICall
    {
        public static int On(in Sample sample) => sample.Text.AsSpan().LastIndexOf(Pattern);
    }

    public readonly struct CountBytes : ICall
    {
        public static int On(in Sample sample) => (int)Bytes.Count(sample.Bytes);
    }

    public readonly struct SpanCount : ICall
    {
        public static int On(in Sample sample) => sample.Bytes.AsSpan().Count(BytePattern);
    }

    public readonly struct Enumerate : ICall
    {
        public static int On(in Sample sample)
        {
            int sum = 0;
            foreach (PatternMatch match in Chars.EnumerateMatches(sample.Text))
            {
                sum += match.Index + match.Length;
            }

            return sum;
        }
    }

    public readonly struct RegexEnumerate : ICall
    {
        public static int On(in Sample sample)
        {
            int sum = 0;
            foreach (ValueMatch match in Regex.EnumerateMatches(sample.Text))
            {
                sum += match.Index + match.Length;
            }

            return sum;
        }
    }

    public readonly struct IndexOfLoop : ICall
    {
        public static int On(in Sample sample)
        {
            int sum = 0;
            for (int at = 0, gap; (gap = sample.Text.AsSpan(at).IndexOfAny(Strings)) >= 0; sum += at)
            {
                at += gap + Pattern.Length;
            }

            return sum;
        }
    }

    public readonly struct Split : ICall
    {
        public static int On(in Sample sample)
        {
            int sum = 0;
            foreach (Range part in Chars.EnumerateSplits(sample.Text))
            {
                sum += part.End.Value;
            }

            return sum;
        }
    }

    public readonly struct SpanSplit : ICall
    {
        public static int On(in Sample sample) => SumOfEnds(sample.Text.AsSpan().Split(Pattern[0]));
    }

    public readonly struct SpanSplitAny : ICall
    {
        public static int On(in Sample sample) => SumOfEnds(sample.Text.AsSpan().SplitAny(Units));
    }

    public readonly struct Replace : ICall
    {
        public static int On(in Sample sample) => Chars.Replace(sample.Text, Mask).Length;
    }

    public readonly struct StringReplace : ICall
    {
        public static int On(in Sample sample) =>
            (IgnoresCase ? sample.Text.Replace(Pattern, Mask, Comparison) : sample.Text.Replace(Pattern, Mask)).Length;
    }

    public readonly struct RegexReplace : ICall
    {
        public static int On(in Sample sample) => Regex.Replace(sample.Text, Mask).Length;
    }

    public readonly struct Escape : ICall
    {
        public static int On(in Sample sample) => Chars.Replace(sample.Text, Escapes).Length;
    }

    public readonly struct ChainedReplace : ICall
    {
        public static int On(in Sample sample) => sample.Text
            .Replace("&", "%26").Replace("<", "%3C").Replace(">", "%3E").Replace("\"", "%22").Replace("'", "%27").Length;
    }

    public readonly struct OneOff : ICall
    {
        public static int On(in Sample sample) => Finder.IndexOf(sample.Text, Pattern, Options);
    }

    public readonly struct SpanIndexOf : ICall
    {
        public static int On(in Sample sample) => sample.Text.AsSpan().IndexOf(Pattern, Comparison);
    }

    public readonly struct OneOffCount : ICall
    {
        public static int On(in Sample sample) => (int)Finder.Count(sample.Bytes, BytePattern);
    }

    public readonly struct OneOffLast : ICall
    {
        public static int On(in Sample sample) => Finder.LastIndexOf(sample.Text, Pattern);
    }
}
