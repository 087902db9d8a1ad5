using Lodestone.Cli.Files.Walking;
using Lodestone.Cli.Shell.Scheduling;

namespace Lodestone.Cli.Commands.Find;

/// <summary>
/// Successive targets, searched by one thread. In a large tree, handing out small files one by one costs about as much
/// as searching them, and has every thread open every folder.
/// </summary>
internal sealed class FileGroupJob(FindRun run, Target[] targets) : OrderedJob, ITurn
{
    private const int LargestGroup = 16;

    /// <summary>Groups grow by one after this many targets, so that a few large files still go to different threads.</summary>
    private const int TargetsForGrowth = 512;

    private readonly Queue<FileJob> _finished = new(targets.Length);
    private bool _goesOn = true;

    /// <summary>The file in hand has the turn when the group has, and the files before it have been committed.</summary>
    bool ITurn.HasTurn => HasTurn && Commit();

    public static IEnumerable<OrderedJob> AllOf(FindRun run, IEnumerable<Target> targets)
    {
        List<Target> group = [];
        long listed = 0;
        foreach (Target target in targets)
        {
            group.Add(target);
            if (target.Kind != TargetKind.Found || group.Count >= Math.Min(LargestGroup, ++listed / TargetsForGrowth))
            {
                yield return new FileGroupJob(run, [.. group]);
                group.Clear();
            }
        }

        if (group.Count > 0)
        {
            yield return new FileGroupJob(run, [.. group]);
        }
    }

    void ITurn.TakeTurn()
    {
        TakeTurn();
        Commit();
    }

    public override void Work(int worker)
    {
        for (int index = 0; index < targets.Length && _goesOn; index++)
        {
            using var file = new FileJob(run, targets[index], this);
            try
            {
                file.Work(worker);
            }
            catch (OutOfMemoryException)
            {
                // What the earlier files gave still stands.
                ((ITurn)this).TakeTurn();
                throw;
            }

            _finished.Enqueue(file);
            _goesOn = !file.EndsRun;
            if (HasTurn)
            {
                Commit();
            }
        }
    }

    public override bool Commit()
    {
        while (_finished.TryDequeue(out FileJob? file))
        {
            file.Commit();
        }

        return _goesOn;
    }
}
