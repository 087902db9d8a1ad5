using Lodestone.Sequences;

namespace Lodestone.Cli.Commands.Locate;

/// <summary>Prints a row for each motif, with the number of its matches in all the files.</summary>
internal sealed class CountReport(Destination destination, LocateSettings settings, IReadOnlyList<Motif> motifs) : IReport
{
    private readonly long[] _counts = new long[motifs.Count];

    public IBlockReport ForBlocks() => new Tally(_counts);

    public void End()
    {
        var rows = new RowWriter(destination, settings, motifs);
        destination.Write(settings.PrintsHeading ? "patternName\tpattern\tcount\n"u8 : []);
        foreach ((Motif motif, long count) in motifs.Zip(_counts))
        {
            rows.AddCount(motif, count);
            if (rows.IsFull)
            {
                rows.Flush();
            }
        }

        rows.Flush();
    }

    private sealed class Tally(long[] counts) : IBlockReport
    {
        private readonly List<int> _motifs = [];

        public bool IsFull => _motifs.Count >= 1 << 18;

        public void Add(SearchedBlock searched, int record, MotifMatch match) => _motifs.Add(match.MotifIndex);

        public void Deliver(SearchedBlock searched)
        {
            _motifs.ForEach(motif => counts[motif]++);
            _motifs.Clear();
        }
    }
}
