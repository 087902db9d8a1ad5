using System.Text;
using System.Text.Json;
using Lodestone.Cli.Shell.Arguments;
using static Lodestone.Cli.Tests.Commands.Explain.ExplainRun;

namespace Lodestone.Cli.Tests.Commands.Explain;

public sealed class ExplainJsonTests
{
    [Theory]
    [InlineData("abacab", """{"prefix":[0,0,1,0,1,2],"z":[6,0,1,0,2,0],"borders":[2],"period":4,"root":"abacab"}""")]
    [InlineData("ABABAB", """{"prefix":[0,0,1,2,3,4],"z":[6,0,4,0,2,0],"borders":[4,2],"period":2,"root":"AB"}""")]
    [InlineData("😀😀", """{"prefix":[0,1],"z":[2,1],"borders":[1],"period":1,"root":"\uD83D\uDE00"}""")]
    [InlineData("true", """{"prefix":[0,0,0,0],"z":[4,0,0,0],"borders":[],"period":4,"root":"true"}""")]
    public void APatternAloneGivesItsTables(string pattern, string expected) => Assert.Equal(expected + "\n", Printed("--json", pattern));

    [Theory]
    [InlineData("kmp-dfa", "\"automaton\":{\"a\":[1,1,1,4,1,1],\"b\":[0,2,0,0,5,0],\"c\":[0,0,3,0,0,3]}")]
    [InlineData("kmp-dfa --alphabet dcba", "\"automaton\":{\"d\":[0,0,0,0,0,0],\"c\":")]
    [InlineData("boyer-moore", "\"badCharacter\":{\"a\":3,\"b\":4,\"c\":2},\"goodSuffix\":[3,3,3,5,1]")]
    [InlineData("horspool", "\"horspool\":{\"a\":1,\"b\":3,\"c\":2}")]
    [InlineData("two-way", "\"criticalPosition\":2,\"periodic\":true,\"shift\":3")]
    [InlineData("rabin-karp --base 10 --modulus 997 --alphabet abc", "\"base\":\"10\",\"modulus\":\"997\",\"patternHash\":\"204\"")]
    public void AnAlgorithmAddsItsOwnTables(string flags, string expected) =>
        Assert.Contains(expected, Printed(["abcab", "--json", "--algorithm", .. flags.Split(' ')]), StringComparison.Ordinal);

    [Theory]
    [MemberData(nameof(Algorithms), MemberType = typeof(ExplainRun))]
    public void ATraceHasEveryOverlappingMatchOrTheFirst(string algorithm)
    {
        JsonElement trace = Json("a針a", "😀a針a針ab a針a", "--algorithm", algorithm);
        Assert.Equal([1, 3, 8], trace.Numbers("matches"));
        Assert.Equal(
            trace.GetProperty("steps").EnumerateArray().Count(step => step.GetProperty("kind").ValueEquals("compare")),
            trace.GetProperty("comparisons").GetInt32());
        Assert.Equal([1], Json("aa", "baaa", "--first", "--algorithm", algorithm).Numbers("matches"));
        Assert.Empty(Json("longer", "long", "--algorithm", algorithm).Numbers("matches"));
        Assert.Empty(Json("a", "", "--algorithm", algorithm).Numbers("matches"));
    }

    [Fact]
    public void TheDefaultIsKmp() => Assert.Equal(19, Json("abacab", "abacaabaccabacabaabb", "--first").GetProperty("comparisons").GetInt32());

    [Fact]
    public void AllSetsTheCountsOfTheSingleTracesSideBySide()
    {
        JsonElement[] rows = [.. Json("AAAAB", "AAAAAAAAABAAAAB", "--all", "--first").GetProperty("algorithms").EnumerateArray()];
        Assert.Equal(ClassicAlgorithms.Names, rows.Select(row => row.GetProperty("algorithm").GetString()));
        Assert.Equal([30, 15], rows[..2].Select(row => row.GetProperty("comparisons").GetInt32()));
        Assert.All(rows, row => Assert.Equal(
            Json("AAAAB", "AAAAAAAAABAAAAB", "--first", "--algorithm", row.GetProperty("algorithm").GetString()!).GetProperty("comparisons").GetInt32(),
            row.GetProperty("comparisons").GetInt32()));
    }

    [Fact]
    public void AFileGivesTheSameTablesHoweverItWasSaved()
    {
        using var sandbox = new Sandbox();
        string expected = Printed("--json", "é\né");
        byte[][] saved = ["é\né"u8.ToArray(), "\uFEFFé\r\né\r\n\r\n"u8.ToArray(), "é\ré\r"u8.ToArray(), Encoding.Unicode.GetBytes("\uFEFFé\né\n")];
        Assert.All(saved, content => Assert.Equal(expected, Printed("--json", "--pattern-file", sandbox.Write("p", content))));
        Assert.All(saved, content => Assert.Equal(expected, Run(content, "--json", "--pattern-file", "-").Output));

        string legacy = sandbox.Write("legacy", Encoding.Latin1.GetBytes("é\né\n"));
        Refuses("--encoding", "--pattern-file", legacy);
        Assert.Equal(expected, Printed("--json", "--pattern-file", legacy, "--encoding", "latin1"));
    }

    [Fact]
    public void EitherOperandMayComeFromAFile()
    {
        using var sandbox = new Sandbox();
        (string pattern, string text) = (sandbox.Write("p", "-a\n"), sandbox.Write("t", "a-a\n"));
        string[][] commands = [["--pattern-file", pattern, "a-a"], ["--text-file", text, "--", "-a"], ["--pattern-file", pattern, "--text-file", text]];
        Assert.All(commands, args => Assert.Equal([1], Json(args).Numbers("matches")));
    }

    [Fact]
    public void ALongPatternGetsWholeTablesAsJsonAndTheirStartInATerminal()
    {
        using var sandbox = new Sandbox();
        string file = sandbox.Write("long", string.Concat(Enumerable.Repeat("ab", 100_000)));
        JsonElement tables = Json("--pattern-file", file);
        Assert.Equal((200_000, 199_998, 99_999), (tables.Numbers("z").Length, tables.Numbers("prefix")[^1], tables.Numbers("borders").Length));

        string shown = Printed("--pattern-file", file);
        Assert.Contains("199,000 more columns; --json", shown, StringComparison.Ordinal);
        Assert.EndsWith("period   2\nroot     \"ab\" × 100000\n", shown, StringComparison.Ordinal);
    }
}
