using System.Text.RegularExpressions;
using static Lodestone.Cli.Tests.Commands.Find.FindRuns;

namespace Lodestone.Cli.Tests.Commands.Find;

public sealed class AllPatternsTests
{
    [Fact]
    public void LinesAndFilesAreThoseThatHoldEveryPattern()
    {
        for (int seed = 0; seed < 200; seed++)
        {
            var random = new Random(seed);
            string[] Texts(int count, string letters, int least, int most) =>
                [.. Enumerable.Range(0, count).Select(_ => new string(random.GetItems<char>(letters, random.Next(least, most + 1))))];
            string[] lines = Texts(1 + random.Next(6), "aabbA  ", 0, 9);
            string[] patterns = Texts(1 + random.Next(3), "aabbA", 1, 2);
            string rule = random.GetItems(["-F", "-F", "-i", "-w"], 1)[0];
            string edge = rule == "-w" ? @"\b" : "";
            RegexOptions folding = rule == "-i" ? RegexOptions.IgnoreCase : RegexOptions.None;
            bool HoldsAll(string text) => patterns.All(pattern => Regex.IsMatch(text, edge + pattern + edge, folding));

            string whole = Joined(lines);
            string Printed(string flag) => RunFind(whole, "--all-patterns", rule, flag, "-e", string.Join('\n', patterns)).Output;
            Assert.Equal((seed, Joined(lines.Where(HoldsAll))), (seed, Printed("-h")));
            Assert.Equal((seed, Joined(lines.Where(line => !HoldsAll(line)))), (seed, Printed("-v")));
            Assert.Equal((seed, $"{lines.Count(HoldsAll)}\n"), (seed, Printed("-c")));
            Assert.Equal((seed, "text\n"), (seed, Printed(HoldsAll(whole) ? "-l" : "-L")));
            Assert.Equal((seed, ""), (seed, Printed(HoldsAll(whole) ? "-L" : "-l")));
        }

        static string Joined(IEnumerable<string> lines) => string.Concat(lines.Select(line => line + '\n'));
    }

    [Fact]
    public void OnlyTheMatchesOfSuchLinesAreListed() =>
        Assert.Equal("2:elm\n2:oak\n", RunFind("oak\nelm oak\n", "--all-patterns", "-on", "-e", "oak", "-e", "elm").Output);
}
