using System.Runtime.ExceptionServices;

namespace Lodestone.Cli.Shell.Scheduling;

/// <summary>Work that may be done beside other jobs, with a last step that is taken in the jobs' order, one at a time.</summary>
internal abstract class OrderedJob : ITurn
{
    private volatile bool _hasTurn;

    /// <summary>Whether every earlier job has been committed. From then on this job alone may touch what commits touch.</summary>
    public bool HasTurn
    {
        get => _hasTurn;
        set => _hasTurn = value;
    }

    public OrderedRun? Run { get; set; }

    public bool IsDone { get; set; }

    /// <summary>What <see cref="Work"/> threw. It ends the run when the job's turn comes.</summary>
    public ExceptionDispatchInfo? Fault { get; set; }

    /// <summary>Does the job on a thread that is numbered from 0.</summary>
    public abstract void Work(int worker);

    /// <summary>Hands over the result. False ends the run, and later jobs are thrown away.</summary>
    public abstract bool Commit();

    /// <summary>False if the run ended first.</summary>
    public bool WaitForTurn() => Run!.WaitForTurn(this);

    public void TakeTurn()
    {
        if (!WaitForTurn())
        {
            throw new OperationCanceledException();
        }
    }

    public void ThrowIfUnwanted() => Run!.ThrowIfStopped();
}
