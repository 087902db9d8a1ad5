using Lodestone.Cli.Files;
using Lodestone.Cli.Files.Walking;

namespace Lodestone.Cli.Tests.Files.Walking;

public sealed class WalkTests
{
    [Fact]
    public void AWalkIsSortedAndSaysWhatItPassesOver()
    {
        Assert.SkipUnless(LinuxFiles.IsSupported, "needs Linux");
        using var sandbox = new Sandbox();
        foreach (string name in new[] { "b", "a/z", "B", "\U0001F333", "\uFF21" })
        {
            sandbox.Write(name, name);
        }

        sandbox.Run(Sandbox.RequireTool("sh"), [], "-c", "mkfifo fifo; ln -s .. a/up; ln -s nowhere broken; ln -s b link");
        Assert.Equal("B File, a/up Link, a/z File, b File, broken Link, fifo Special, link Link, \uFF21 File, \U0001F333 File", Walk(false));
        Assert.Equal("B File, a/up Loop, a/z File, b File, broken Fault, fifo Special, link File, \uFF21 File, \U0001F333 File", Walk(true));
        Assert.Equal([new("up", FileKind.Link), new("z", FileKind.Regular)], PortableFiles.List(sandbox.PathOf("a")).OrderBy(entry => entry.Name));

        string Walk(bool follow) => string.Join(", ", new FolderWalk { FollowLinks = follow }.Walk(sandbox.Folder + "/")
            .Select(entry => $"{entry.Path[(sandbox.Folder.Length + 1)..]} {entry.Outcome}"));
    }

    [Fact]
    public void OperandsBecomeTargetsInOrderWithTheirFaults()
    {
        using var sandbox = new Sandbox();
        Array.ForEach(["in/b.txt", "in/a.txt", "in/a.log", "one.txt"], name => sandbox.Write(name, ""));
        var settings = new WalkSettings([sandbox.PathOf("one.txt"), sandbox.PathOf("gone"), "-", sandbox.PathOf("in")]);
        settings.Files.Add("*.log", includes: false);
        Assert.Equal("one.txt Named, gone Fault, - Live, a.txt Found, b.txt Found", List(settings));
        Assert.Equal("one.txt Named, gone Fault, - Live", List(settings with { Directories = Directories.Skip }));

        static string List(WalkSettings settings) =>
            string.Join(", ", new Targets(settings).All().Select(target => $"{Path.GetFileName(target.Path)} {target.Kind}"));
    }
}
