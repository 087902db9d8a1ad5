namespace Lodestone.Cli.Files;

/// <summary>A file that is written whole or not at all, and never over one of the run's inputs.</summary>
internal sealed class OutputFile
{
    private const int MaxLinks = 40;

    private readonly string _name;
    private readonly string _target;
    private readonly bool _inPlace;

    /// <summary>Checks the path, so that a bad one is refused before the long work. Nothing is written yet.</summary>
    public OutputFile(string path, IEnumerable<string> inputs)
    {
        if (path.Length == 0)
        {
            throw new OutputException("the output file's name is empty");
        }

        _name = VisibleText.EscapePath(path);
        FileStatus? existing = StatusOrNull(path);

        // A device or a pipe must not be replaced by a file.
        _inPlace = existing?.Kind == FileKind.Special;
        _target = _inPlace ? path : FollowLinks(path);
        if (_inPlace)
        {
            return;
        }

        if (Directory.Exists(_target) || Path.EndsInDirectorySeparator(path))
        {
            throw new OutputException($"{_name}: is a directory; name a file to write");
        }

        if (!Directory.Exists(Path.GetDirectoryName(_target)))
        {
            throw new OutputException($"{_name}: its directory does not exist");
        }

        if (existing is FileStatus status && inputs.Any(input => IsTarget(input, status)))
        {
            throw new OutputException($"{_name}: is one of the inputs; name another file to write");
        }
    }

    /// <summary>Writes the content. If anything fails, whatever stood at the path stays as it was.</summary>
    public void Write(Action<Stream> writeContent)
    {
        try
        {
            if (_inPlace)
            {
                WriteInPlace(writeContent);
            }
            else
            {
                WriteAndRename(writeContent);
            }
        }
        catch (UnauthorizedAccessException)
        {
            throw new OutputException($"{_name}: permission denied");
        }
        catch (IOException error)
        {
            // The runtime ends its message with the path, which would be that of the temporary file.
            throw new OutputException($"{_name}: {error.Message.Split(" : '")[0]}");
        }
    }

    private static FileStatus? StatusOrNull(string path)
    {
        try
        {
            return FileStatus.Of(path);
        }
        catch (InputException)
        {
            // Whoever opens the path reports what is wrong with it.
            return null;
        }
    }

    private bool IsTarget(string input, FileStatus target)
    {
        if (target.Identity == default)
        {
            return File.Exists(input) && FollowLinks(input).Equals(_target, StringComparison.OrdinalIgnoreCase);
        }

        FileStatus? status = input == InputFile.StandardInputPath ? FileStatus.OfStandardStream(0) : StatusOrNull(input);
        return status?.Identity.IsSameFileAs(target.Identity) == true;
    }

    private void WriteInPlace(Action<Stream> writeContent)
    {
        using var content = new MemoryStream();
        writeContent(content);
        using var stream = new FileStream(_target, FileMode.Open, FileAccess.Write, FileShare.ReadWrite, bufferSize: 0);
        content.WriteTo(stream);
    }

    private void WriteAndRename(Action<Stream> writeContent)
    {
        string temporary = Path.Combine(Path.GetDirectoryName(_target)!, $".lode-{Path.GetRandomFileName()}");
        try
        {
            using (var stream = new FileStream(temporary, FileMode.CreateNew, FileAccess.Write, FileShare.None, 1 << 16))
            {
                if (!OperatingSystem.IsWindows() && File.Exists(_target))
                {
                    File.SetUnixFileMode(stream.SafeFileHandle, File.GetUnixFileMode(_target));
                }

                writeContent(stream);
                stream.Flush(flushToDisk: true);
            }

            File.Move(temporary, _target, overwrite: true);
        }
        finally
        {
            if (File.Exists(temporary))
            {
                File.Delete(temporary);
            }
        }
    }

    /// <summary>The full path with every link in it resolved, so that the file is replaced and not a link to it.</summary>
    private static string FollowLinks(string path)
    {
        int linksLeft = MaxLinks;
        return Follow(Path.GetFullPath(path));

        string Follow(string full)
        {
            if (Path.GetDirectoryName(full) is not string parent)
            {
                return full;
            }

            parent = Follow(parent);
            full = Path.Combine(parent, Path.GetFileName(full));
            if (new FileInfo(full).LinkTarget is not string link)
            {
                return full;
            }

            return linksLeft-- > 0
                ? Follow(Path.GetFullPath(link, parent))
                : throw new OutputException($"{VisibleText.EscapePath(path)}: too many levels of symbolic links");
        }
    }
}
