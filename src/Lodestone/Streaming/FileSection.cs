using System.Runtime.ExceptionServices;

namespace Lodestone.Streaming;

/// <summary>What a search found between two offsets, on the assumption that no earlier match reaches across the first.</summary>
internal sealed class FileSection(long start, long end)
{
    public long Start => start;

    /// <summary>The section owns the matches that start before this offset, wherever they end.</summary>
    public long End => end;

    /// <summary>The first matches, or all of them. It never holds only some of those that share a start.</summary>
    public List<StreamMatch> Kept { get; } = [];

    public long Count { get; set; }

    /// <summary>Where the last match ends. It is only sure to be known if that is beyond <see cref="End"/>.</summary>
    public long LastEnd { get; set; }

    /// <summary>Whether the section has matches beyond those kept.</summary>
    public bool HasMore { get; set; }

    /// <summary>Why the rest of the section could not be read.</summary>
    public ExceptionDispatchInfo? Failure { get; set; }

    /// <summary>
    /// Whether a search that goes on from <paramref name="offset"/> finds the same as this one, from the kept match
    /// <paramref name="next"/> on. It does unless a match found here has hidden the text at that offset.
    /// </summary>
    public bool AgreesFrom(long offset, ref int next)
    {
        while (next < Kept.Count && Kept[next].End <= offset)
        {
            next++;
        }

        return next < Kept.Count ? Kept[next].Offset >= offset : !HasMore;
    }
}
