namespace Lodestone.Cli.Files;

/// <summary>
/// Opens, for one thread, regular files that a walk has listed on a disk. For a small file, following the whole path and
/// asking for the status cost more than reading it; this keeps the last folder open, and asks nothing.
/// </summary>
internal sealed class ListedFileOpener : IDisposable
{
    private string? _prefix;
    private int _folder = -1;

    public InputFile Open(string path)
    {
        ReadOnlySpan<char> prefix = path.AsSpan(0, path.LastIndexOf('/') + 1);
        if (_prefix is null || !prefix.SequenceEqual(_prefix))
        {
            Dispose();
            _prefix = prefix.ToString();
            _folder = LinuxFiles.TryOpenFolder(_prefix + '.');
        }

        // The usual way names the fault.
        int descriptor = LinuxFiles.TryOpenIn(_folder, path.AsSpan(prefix.Length));
        return descriptor < 0 ? InputFile.Open(path) : InputFile.OfDiskFile(path, descriptor);
    }

    public void Dispose()
    {
        if (_folder >= 0)
        {
            LinuxFiles.Close(_folder);
        }

        (_prefix, _folder) = (null, -1);
    }
}
