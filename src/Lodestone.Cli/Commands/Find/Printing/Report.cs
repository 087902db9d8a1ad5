using Lodestone.Cli.Commands.Find.Matching;

namespace Lodestone.Cli.Commands.Find.Printing;

/// <summary>
/// Takes the searched blocks of one file in order, and prints or counts them. All that passes from block to block is
/// here.
/// </summary>
internal abstract class Report(Goal goal, bool countsLines)
{
    public Goal Goal => goal;

    public bool CountsLines => countsLines;

    /// <summary>Whether blocks must be cut at line ends.</summary>
    public virtual bool NeedsWholeLines => false;

    /// <summary>How many lines have been selected. Where no count is needed, any number above 0 may stand for it.</summary>
    public long Selected { get; protected set; }

    /// <summary>The end of the last match, if the next may not overlap it.</summary>
    public long Resume { get; protected set; }

    /// <summary>Once the limit on lines is reached: the offset after the last selected line.</summary>
    public long? LimitOffset { get; protected set; }

    /// <summary>The offset of the earliest text from past blocks that may yet be printed.</summary>
    public virtual long? OldestHeld => null;

    /// <summary>False if the rest of the file can change nothing.</summary>
    public abstract bool Take(SearchedBlock searched);
}
