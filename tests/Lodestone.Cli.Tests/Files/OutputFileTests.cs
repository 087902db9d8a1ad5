using Lodestone.Cli.Files;

namespace Lodestone.Cli.Tests.Files;

public sealed class OutputFileTests : IDisposable
{
    private readonly Sandbox _sandbox = new();

    public void Dispose() => _sandbox.Dispose();

    [Theory]
    [InlineData(null)]
    [InlineData("")]
    [InlineData("old")]
    public void AFailedWriteChangesNothingAndAGoodOneReplacesAll(string? before)
    {
        string path = before is null ? _sandbox.PathOf("out") : _sandbox.Write("out", before);
        var file = new OutputFile(path, []);

        OutputException error = Assert.Throws<OutputException>(() => file.Write(stream =>
        {
            stream.Write("half"u8);
            stream.Flush();
            throw new IOException("No space left on device");
        }));
        Assert.EndsWith("out: No space left on device", error.Message, StringComparison.Ordinal);
        Assert.Equal(before, Directory.GetFiles(_sandbox.Folder).Select(File.ReadAllText).SingleOrDefault());

        file.Write(stream => stream.Write("n"u8));
        Assert.Equal("n", File.ReadAllText(Assert.Single(Directory.GetFiles(_sandbox.Folder))));
    }

    [Theory]
    [InlineData("real/in", "is one of the inputs")]
    [InlineData("real/../real/in", "is one of the inputs")]
    [InlineData("link", "is one of the inputs")]
    [InlineData("folder/in", "is one of the inputs")]
    [InlineData("real", "is a directory")]
    [InlineData("missing/out", "does not exist")]
    [InlineData("loop", "symbolic links")]
    public void ABadPathIsRefusedBeforeAnyWork(string name, string cause)
    {
        string input = _sandbox.Write("real/in", "text");
        if (name is "link" or "loop" or "folder/in")
        {
            _sandbox.Shell("ln -s real/in link; ln -s loop loop; ln -s real folder");
        }

        OutputException error = Assert.Throws<OutputException>(() => new OutputFile(_sandbox.PathOf(name), [input]));
        Assert.Contains(cause, error.Message, StringComparison.Ordinal);
    }

    [Fact]
    public async Task ANamedPipeIsWrittenToAndNotReplaced()
    {
        _sandbox.Run(Sandbox.RequireTool("mkfifo"), [], "pipe");
        Task<RunResult> reader = Task.Run(() => _sandbox.Run("cat", [], "pipe"));
        new OutputFile(_sandbox.PathOf("pipe"), []).Write(stream => stream.Write("page"u8));
        Assert.Equal("page", (await reader).Output);
        Assert.Equal(0, new FileInfo(_sandbox.PathOf("pipe")).Length);
    }
}
