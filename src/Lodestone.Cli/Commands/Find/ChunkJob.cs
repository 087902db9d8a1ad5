using Lodestone.Cli.Commands.Find.Matching;
using Lodestone.Cli.Commands.Find.Reading;
using Lodestone.Cli.Shell.Scheduling;

namespace Lodestone.Cli.Commands.Find;

/// <summary>
/// One chunk of a large file that is searched on all threads. The thread that read it waits its turn to report it:
/// printing from another core's cache costs more than that wait, and this way each thread needs only one buffer.
/// </summary>
internal sealed class ChunkJob(FindRun run, FileSearch search, RandomAccessReader reader, BlockShape shape, long number) : OrderedJob
{
    private bool _wantsMore;

    /// <summary>Goes on from a chunk until the search wants no more.</summary>
    public static void SearchFrom(long firstChunk, FindRun run, FileSearch search, RandomAccessReader reader, BlockShape shape)
    {
        int threads = run.Settings.Threads;
        OrderedRun.Run(Jobs(), threads, batch: 4 * threads, backlog: int.MaxValue);

        IEnumerable<OrderedJob> Jobs()
        {
            for (long number = firstChunk; ; number++)
            {
                yield return new ChunkJob(run, search, reader, shape, number);
            }
        }
    }

    public override void Work(int worker)
    {
        SearchedBlock searched = run.ChunkBlockOf(worker);
        reader.Load(searched.Block, number);
        reader.Cut(searched.Block, shape);
        search.Search(searched, resume: 0);
        if (WaitForTurn())
        {
            _wantsMore = search.Report(searched);
        }
    }

    public override bool Commit() => _wantsMore;
}
