using Lodestone.Cli.Commands.Find.Matching;
using Lodestone.Cli.Commands.Find.Reading;
using Lodestone.Cli.Shell.Scheduling;

namespace Lodestone.Cli.Commands.Find;

/// <summary>
/// One chunk of a large file that is searched on all threads. The thread that read it waits its turn to report it:
/// printing from another core's cache costs more than that wait, and this way each thread needs only one buffer.
/// </summary>
internal sealed class ChunkJob(Func<int, SearchedBlock> blockOf, FileSearch search, RandomAccessReader reader, long start) : OrderedJob
{
    private bool _wantsMore;

    /// <summary>Goes on from an offset until the search wants no more. Each thread has the block that its number gives.</summary>
    public static void SearchFrom(long first, int threads, Func<int, SearchedBlock> blockOf, FileSearch search, RandomAccessReader reader)
    {
        OrderedRun.Run(Jobs(), threads, batch: 4 * threads, backlog: int.MaxValue);

        IEnumerable<OrderedJob> Jobs()
        {
            for (long start = first; ; start += reader.Size)
            {
                yield return new ChunkJob(blockOf, search, reader, start);
            }
        }
    }

    public override void Work(int worker)
    {
        SearchedBlock searched = blockOf(worker);
        search.SearchChunk(searched, reader, start, resume: 0);
        if (WaitForTurn())
        {
            _wantsMore = search.Report(searched);
        }
    }

    public override bool Commit() => _wantsMore;
}
