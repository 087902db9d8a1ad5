namespace Lodestone.Cli.Tests.Manual;

/// <summary>The settings on the page of find, in the real vim and fzf.</summary>
public sealed class EditorTests : IDisposable
{
    private readonly Sandbox _sandbox = new();

    public EditorTests()
    {
        _sandbox.Write("top/a b.txt", "elm\nthe Oak yonder\n");
        _sandbox.Write("top/a.log", "oak\n");
        _sandbox.Write("top/.ignore", "*.log\n");
    }

    public void Dispose() => _sandbox.Dispose();

    [Fact]
    public void VimJumpsToTheMatch()
    {
        Sandbox.RequireTool("vim");
        _sandbox.Write("vimrc", ExampleWith("grepprg"));
        const string Note = "call writefile([len(getqflist()), @%, line(\".\"), col(\".\")], \"../chosen\")";
        Assert.Equal("1\na b.txt\n2\n5\n", Chosen($"vim -N -u ../vimrc -i NONE -es -c 'silent grep oak' -c '{Note}' -c 'qa!'"));
    }

    [Fact]
    public void FzfListsTheFiles() =>
        Assert.Equal("a b.txt\n", ChosenInFzf($"{ExampleWith("FZF_DEFAULT_COMMAND")}\nfzf > ../chosen", typed: "", awaited: "b.txt"));

    [Fact]
    public void FzfSearchesAsOneTypesAndOpensTheLine()
    {
        _sandbox.Write("bin/vim", "#!/bin/sh\nprintf '%s\\n' \"$@\" > ../chosen\n");
        string script = $"chmod +x ../bin/vim\n{ExampleWith("change:reload")}";
        Assert.Equal("+2\n--\na b.txt\n", ChosenInFzf(script, typed: "k", awaited: "yonder"));
    }

    private static string ExampleWith(string word) =>
        Page.Named("docs/commands/find.md").Examples.Single(example => example.Code.Contains(word, StringComparison.Ordinal)).Code;

    /// <summary>Types once the prompt is there, and presses Enter once the screen shows what is awaited.</summary>
    private string ChosenInFzf(string script, string typed, string awaited)
    {
        Sandbox.RequireTool("fzf");
        _sandbox.Write("run", $"stty rows 20 cols 80\n{script}\n");
        return Chosen($$"""
            await() { for try in {1..600}; do grep -qs "$@" && return; sleep 0.1; done; }
            { await '0/0\|1/1' ../screen; printf '{{typed}}'; await {{awaited}} ../screen; printf '\r'; await . ../chosen; } |
              SHELL=$BASH TERM=xterm timeout 120 {{Sandbox.RequireTool("script")}} -qfc 'bash ../run' ../screen
            """);
    }

    private string Chosen(string script)
    {
        _sandbox.Shell($"mkdir -p bin; ln -s \"$0\" bin/lode; PATH=$PWD/bin:$PATH; cd top\n{script}");
        return File.ReadAllText(_sandbox.PathOf("chosen"));
    }
}
