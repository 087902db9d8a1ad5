using Lodestone.Cli.Files;

namespace Lodestone.Cli.Tests.Files;

/// <summary>The calls that macOS and Windows depend on. Those of macOS work on Linux too.</summary>
public sealed class PortableFilesTests : IDisposable
{
    private readonly Sandbox _sandbox = new();

    public void Dispose() => _sandbox.Dispose();

    [Fact]
    public void AFileHasOneIdentityByAnyPathAndWhenOpen()
    {
        string path = _sandbox.Write("sub/a", "oak");
        FileStatus status = PortableFiles.StatusOf(path);
        using FileStream open = PortableFiles.Open(path);
        Assert.Equal((FileKind.Regular, 3), (status.Kind, status.Length));
        Assert.Equal(status, PortableFiles.StatusOf(open.SafeFileHandle));
        Assert.True(status.Identity.IsSameFileAs(PortableFiles.StatusOf(_sandbox.PathOf("sub/../sub/a")).Identity));
        Assert.False(status.Identity.IsSameFileAs(PortableFiles.StatusOf(_sandbox.Write("sub/b", "oak")).Identity));
        Assert.Equal(status.Identity.Device, PortableFiles.StatusOf(_sandbox.Folder).Identity.Device);
        Assert.Equal(FileStatus.Of(path).Identity.Node, status.Identity.Node);
    }

    [Fact]
    public void FifosAndLinksAreToldWithoutOpeningThem()
    {
        _sandbox.Shell("mkfifo fifo; ln -s . loop; ln -s nowhere broken; mkdir folder; touch .hidden");
        Assert.Equal(
            [".hidden Regular", "broken Link", "fifo Special", "folder Folder", "loop Link"],
            PortableFiles.List(_sandbox.Folder).Select(entry => $"{entry.Name} {entry.Kind}").Order(StringComparer.Ordinal));
        Assert.True(PortableFiles.StatusOf(_sandbox.PathOf("fifo")).IsPipe);
        Assert.False(PortableFiles.IsRegularFile(_sandbox.PathOf("fifo")));
        Assert.True(PortableFiles.StatusOf(_sandbox.PathOf("loop")).Identity.IsSameFileAs(PortableFiles.StatusOf(_sandbox.Folder).Identity));
        Assert.Equal(
            "No such file or directory", Assert.Throws<InputException>(() => PortableFiles.StatusOf(_sandbox.PathOf("broken"))).Cause);
    }
}
