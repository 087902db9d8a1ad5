namespace Lodestone.Cli.Commands.Locate;

/// <summary>Prints a row for each match.</summary>
internal sealed class MatchReport(Destination destination, LocateSettings settings, IReadOnlyList<Motif> motifs) : IReport
{
    public void Begin()
    {
        if (settings.PrintsHeading)
        {
            destination.Write("seqID\tpatternName\tpattern\tstrand\tstart\tend"u8);
            destination.Write(settings.HidesMatched ? "\n"u8 : "\tmatched\n"u8);
        }
    }

    public IBlockReport ForBlocks() => new RowWriter(destination, settings, motifs);
}
