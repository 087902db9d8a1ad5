using Lodestone.Cli.Files.Walking;

namespace Lodestone.Cli.Tests.Files.Walking;

public sealed class WildcardsTests
{
    [Theory]
    [InlineData("*.txt", "B.TXT a.txt")]
    [InlineData("?.t?t", "B.TXT a.txt")]
    [InlineData("*.*", "B.TXT Makefile [x].log a.txt a.txt2 sub")]
    [InlineData("[x].*", "[x].log")]
    [InlineData("s*/*.txt", "sub/c.txt")]
    [InlineData("*/c.txt", "sub/c.txt")]
    [InlineData("*/", "sub/")]
    [InlineData("sub/../a*", "sub/../a.txt sub/../a.txt2")]
    [InlineData("**/*.txt", "B.TXT a.txt sub/c.txt sub/deep/d.txt")]
    [InlineData("**/**/d.txt", "sub/deep/d.txt")]
    [InlineData("*.none", "*.none")]
    [InlineData("gone/*", "gone/*")]
    [InlineData("gone", "gone")]
    public void AnOperandGivesItsMatchesInOrderOrItself(string operand, string expected)
    {
        using var sandbox = new Sandbox();
        foreach (string name in "a.txt B.TXT a.txt2 Makefile [x].log sub/c.txt sub/deep/d.txt".Split(' '))
        {
            sandbox.Write(name, "");
        }

        Assert.Equal(expected.Split(' ').Select(sandbox.PathOf), Wildcards.Expand(sandbox.PathOf(operand)));
    }

    [Fact]
    public void OnlyWindowsExpandsOperands()
    {
        using var sandbox = new Sandbox();
        sandbox.Write("a.txt", "oak\n");
        Assert.Equal(OperatingSystem.IsWindows() ? 0 : 2, sandbox.Lode("find", "oak", "*.txt").Status);
    }
}
