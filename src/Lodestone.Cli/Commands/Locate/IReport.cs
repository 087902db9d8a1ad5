using Lodestone.Cli.Formats.Sequences;
using Lodestone.Sequences;

namespace Lodestone.Cli.Commands.Locate;

/// <summary>A block, with the name and the type of its file.</summary>
internal sealed record SearchedBlock(string File, SequenceType Type, RecordBlock Block);

/// <summary>Where results go, and whether a person sees them there.</summary>
internal sealed record Destination(Action<ReadOnlySpan<byte>> Write, bool IsScreen);

/// <summary>What a run prints.</summary>
internal interface IReport
{
    void Begin()
    {
    }

    IBlockReport ForBlocks();

    /// <summary>The file has a fault after the blocks delivered so far.</summary>
    void BreakOff()
    {
    }

    void End()
    {
    }
}

/// <summary>Gathers the matches of one block at a time, on any thread, until it is that block's turn.</summary>
internal interface IBlockReport
{
    /// <summary>Whether what has been gathered should be delivered before more is added.</summary>
    bool IsFull => false;

    void Add(SearchedBlock searched, int record, MotifMatch match);

    /// <summary>Hands over what has been gathered, and forgets it. Blocks do this in order, one at a time.</summary>
    void Deliver(SearchedBlock searched);
}
