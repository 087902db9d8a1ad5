using System.Runtime.InteropServices;
using Lodestone.Cli.Commands.Find.Reading;

namespace Lodestone.Cli.Commands.Find.Matching;

/// <summary>What a search is after, which settles what a <see cref="BlockHit"/> covers.</summary>
internal enum Goal
{
    /// <summary>One hit, the first match.</summary>
    FirstMatch,

    /// <summary>A hit for each match. The empty pattern has at most one in a line.</summary>
    EveryMatch,

    /// <summary>A hit for each matching line, from its first match through its end, or the block's.</summary>
    LineTails,

    /// <summary>A hit for each matching line, from its start through its end, as far as those lie in the block.</summary>
    WholeLines,
}

/// <summary>
/// A part of a block. <paramref name="Line"/> is the number of line ends that the search passed before it, if they are
/// counted.
/// </summary>
internal record struct BlockHit(int Index, int End, int Pattern, int Line = 0)
{
    public const int EmptyPattern = -1;
}

/// <summary>A block, and what a search found in it.</summary>
internal sealed class SearchedBlock
{
    public Block Block { get; } = new();

    public List<BlockHit> HitList { get; set; } = [];

    public Span<BlockHit> Hits => CollectionsMarshal.AsSpan(HitList);

    /// <summary>The hits are those that start before this index. It is short of the block's end if they were too many to hold.</summary>
    public int SearchedTo { get; set; }

    /// <summary>The number of line ends in what was searched, if they are counted.</summary>
    public int LineEnds { get; set; }

    public bool IsNotUtf8 { get; set; }
}
