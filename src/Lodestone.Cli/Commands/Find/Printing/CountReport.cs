using Lodestone.Cli.Commands.Find.Matching;
using Lodestone.Cli.Commands.Find.Reading;

namespace Lodestone.Cli.Commands.Find.Printing;

/// <summary>Counts selected lines up to a limit. A line may run through many blocks, and is counted when it ends.</summary>
internal sealed class CountReport(byte terminator, bool invert, long limit) : Report(Goal.LineTails, countsLines: invert)
{
    private readonly bool _invert = invert;
    private bool _openLineMatches;

    public override bool Take(SearchedBlock searched)
    {
        Block block = searched.Block;
        ReadOnlySpan<byte> text = block.Text[..block.End];
        ReadOnlySpan<BlockHit> hits = searched.Hits;
        int firstEnd = text[block.Start..].IndexOf(terminator);
        if (firstEnd < 0)
        {
            _openLineMatches |= !hits.IsEmpty;
            return true;
        }

        bool firstMatchedEarlier = _openLineMatches && !(hits is [BlockHit first, ..] && first.Index <= block.Start + firstEnd);
        bool lastIsOpen = hits is [.., BlockHit last] && text[last.End - 1] != terminator;
        int matching = hits.Length + (firstMatchedEarlier ? 1 : 0) - (lastIsOpen ? 1 : 0);
        int selected = _invert ? searched.LineEnds - matching : matching;
        if (Selected + selected >= limit)
        {
            LimitOffset = block.Offset + EndOfLastWanted(text, block.Start, hits);
            return false;
        }

        Selected += selected;
        _openLineMatches = lastIsOpen;
        return true;
    }

    private int EndOfLastWanted(ReadOnlySpan<byte> text, int end, ReadOnlySpan<BlockHit> hits)
    {
        while (Selected < limit)
        {
            end += text[end..].IndexOf(terminator) + 1;
            bool isHit = !hits.IsEmpty && hits[0].Index < end;
            hits = isHit ? hits[1..] : hits;
            Selected += (isHit || _openLineMatches) != _invert ? 1 : 0;
            _openLineMatches = false;
        }

        return end;
    }
}
