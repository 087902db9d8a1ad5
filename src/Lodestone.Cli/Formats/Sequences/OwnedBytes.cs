namespace Lodestone.Cli.Formats.Sequences;

/// <summary>The bytes of a FASTA source whose bases one shard owns, and how many bases of the record in hand lie outside them.</summary>
internal sealed class OwnedBytes(long start, long end)
{
    public long End => end;

    public long BasesBefore { get; private set; }

    public long BasesAfter { get; private set; }

    public void BeginRecord() => (BasesBefore, BasesAfter) = (0, 0);

    /// <summary>Takes note of bases that stand together from a position on.</summary>
    public void Pass(long position, int bases)
    {
        BasesBefore += Math.Clamp(start - position, 0, bases);
        BasesAfter += Math.Clamp(position + bases - end, 0, bases);
    }
}
