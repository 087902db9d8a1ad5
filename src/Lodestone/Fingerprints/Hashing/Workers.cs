using System.Runtime.ExceptionServices;

namespace Lodestone.Fingerprints;

/// <summary>Shares numbered jobs among a fixed number of workers, so that each worker can keep state of its own.</summary>
internal sealed class Workers(int count, CancellationToken cancellationToken)
{
    public int Count => count;

    /// <summary>Calls <paramref name="work"/> with a worker's number and a job's, once for each job.</summary>
    public void Run(int jobs, Action<int, int> work)
    {
        int taken = -1;
        if (Math.Min(count, jobs) <= 1)
        {
            TakeJobs(0);
            return;
        }

        try
        {
            Parallel.For(0, Math.Min(count, jobs), TakeJobs);
        }
        catch (AggregateException failure)
        {
            // Callers expect cancellation and lack of memory as themselves.
            ExceptionDispatchInfo.Throw(failure.InnerExceptions[0]);
        }

        void TakeJobs(int worker)
        {
            for (int job; (job = Interlocked.Increment(ref taken)) < jobs;)
            {
                cancellationToken.ThrowIfCancellationRequested();
                work(worker, job);
            }
        }
    }
}
