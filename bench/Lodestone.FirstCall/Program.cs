using System.Buffers;
using System.Diagnostics;
using System.Runtime;
using System.Text.RegularExpressions;
using Lodestone;

// Times a fresh process's first search, loading and preparing included: CONTENDER exact|any FILE PATTERN...
// Each contender is a method of its own, so that the JIT loads nothing of it before the clock starts.
string text = File.ReadAllText(args[2]);
string[] patterns = args[3..];
bool ignoresCase = args[1] == "any";
Func<string, string[], bool, long> count = args[0] switch
{
    "Lodestone" => ByFinder,
    "Regex" => ByRegex,
    _ => BySearchValues,
};

long methods = JitInfo.GetCompiledMethodCount();
long start = Stopwatch.GetTimestamp();
long matches = count(text, patterns, ignoresCase);
long ticks = Stopwatch.GetElapsedTime(start).Ticks;
methods = JitInfo.GetCompiledMethodCount() - methods;
Console.WriteLine($"{matches} {ticks} {methods}");

static long ByFinder(string text, string[] patterns, bool ignoresCase)
{
    var options = new FinderOptions { Case = ignoresCase ? CaseMatching.IgnoreUnicode : CaseMatching.Exact };
    return (patterns.Length == 1 ? Finder.Create(patterns[0], options) : Finder.CreateAny(patterns, options)).Count(text);
}

static long ByRegex(string text, string[] patterns, bool ignoresCase) =>
    new Regex(string.Join('|', patterns), RegexOptions.Compiled | (ignoresCase ? RegexOptions.IgnoreCase : 0)).Count(text);

static long BySearchValues(string text, string[] patterns, bool ignoresCase)
{
    var values = SearchValues.Create(patterns, ignoresCase ? StringComparison.OrdinalIgnoreCase : StringComparison.Ordinal);
    long count = 0;
    for (int at = 0, gap; (gap = text.AsSpan(at).IndexOfAny(values)) >= 0; at += gap + 1)
    {
        count++;
    }

    return count;
}
