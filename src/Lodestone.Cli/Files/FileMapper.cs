namespace Lodestone.Cli.Files;

/// <summary>
/// Decides for one thread which files to map. A trial costs a tenth of reading a file of a few megabytes, and files that
/// lie together were mostly cached alike, so among such files one trial stands for several.
/// </summary>
internal sealed class FileMapper
{
    private const long AlwaysTriedFrom = 16 << 20;
    private const int FilesAfterTrial = 7;

    private bool _wasQuicker;
    private int _untriedLeft;

    /// <summary>Maps a file if that is quicker than reading it, as tried with <paramref name="scratch"/>; else gives null.</summary>
    public MappedFile? MapIfQuicker(InputFile file, Span<byte> scratch)
    {
        if (file.Status.Length < AlwaysTriedFrom && _untriedLeft > 0)
        {
            _untriedLeft--;
            return _wasQuicker ? MappedFile.TryMap(file) : null;
        }

        MappedFile? mapped = MappedFile.TryMap(file);
        (_wasQuicker, _untriedLeft) = (mapped?.IsQuickerThanReading(file, scratch) == true, FilesAfterTrial);
        if (_wasQuicker)
        {
            return mapped;
        }

        mapped?.Dispose();
        return null;
    }
}
