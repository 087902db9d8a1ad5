using System.Runtime.ExceptionServices;

namespace Lodestone.Cli.Shell.Scheduling;

/// <summary>
/// Runs jobs on several threads and commits them in order. No thread has a fixed role: whichever is free lists more
/// jobs, and whichever finishes the oldest job commits it. Threads start only once there is work for them.
/// </summary>
internal sealed class OrderedRun
{
    private const int SpinsBeforeSleep = 200;

    private readonly IEnumerator<OrderedJob> _jobs;
    private readonly int _batch;
    private readonly int _backlog;
    private readonly object _gate = new();
    private readonly Queue<OrderedJob> _waiting = new();
    private readonly Queue<OrderedJob> _uncommitted = new();
    private readonly List<OrderedJob> _listed = [];
    private readonly List<Thread> _others = [];
    private ExceptionDispatchInfo? _fault;
    private int _threads;
    private bool _listing;
    private bool _allListed;
    private volatile bool _stopped;

    private OrderedRun(IEnumerator<OrderedJob> jobs, int threads, int batch, int backlog) =>
        (_jobs, _threads, _batch, _backlog) = (jobs, threads, batch, backlog);

    /// <summary>Returns when all jobs are committed or a commit has said to stop. Throws the first fault in the jobs' order.</summary>
    /// <param name="jobs">The jobs, listed lazily.</param>
    /// <param name="threads">The most threads to use, the caller's included.</param>
    /// <param name="batch">How many jobs to list at a time.</param>
    /// <param name="backlog">How many may be listed and not yet committed, which bounds memory when one job is slow.</param>
    public static void Run(IEnumerable<OrderedJob> jobs, int threads, int batch, int backlog)
    {
        using IEnumerator<OrderedJob> listing = jobs.GetEnumerator();
        var run = new OrderedRun(listing, threads, batch, backlog);
        run.Serve(0);
        foreach (Thread other in run._others)
        {
            other.Join();
        }

        run._fault?.Throw();
    }

    public bool WaitForTurn(OrderedJob job)
    {
        // The turn mostly comes within microseconds, which is less than it takes to sleep and be woken.
        for (SpinWait spinner = default; spinner.Count < SpinsBeforeSleep && !_stopped; spinner.SpinOnce(sleep1Threshold: -1))
        {
            if (job.HasTurn)
            {
                return true;
            }
        }

        lock (_gate)
        {
            while (!job.HasTurn && !_stopped)
            {
                Monitor.Wait(_gate);
            }

            return job.HasTurn;
        }
    }

    public void ThrowIfStopped()
    {
        if (_stopped)
        {
            throw new OperationCanceledException();
        }
    }

    private void Serve(int worker)
    {
        try
        {
            while (Take() is OrderedJob job)
            {
                try
                {
                    job.Work(worker);
                }
                catch (Exception error)
                {
                    job.Fault = ExceptionDispatchInfo.Capture(error);
                }

                Finish(job);
            }
        }
        catch (Exception error)
        {
            Stop(ExceptionDispatchInfo.Capture(error));
        }
    }

    private OrderedJob? Take()
    {
        while (true)
        {
            lock (_gate)
            {
                // Jobs are listed before they run out, so that the other threads have work meanwhile.
                while (_stopped || _listing || _allListed || _waiting.Count >= _batch || _uncommitted.Count >= _backlog)
                {
                    if (_stopped || (_allListed && _waiting.Count == 0))
                    {
                        return null;
                    }

                    if (_waiting.TryDequeue(out OrderedJob? job))
                    {
                        return job;
                    }

                    Monitor.Wait(_gate);
                }

                _listing = true;
            }

            ListMore();
        }
    }

    private void ListMore()
    {
        _listed.Clear();
        while (_listed.Count < _batch && _jobs.MoveNext())
        {
            _listed.Add(_jobs.Current);
        }

        lock (_gate)
        {
            foreach (OrderedJob job in _listed)
            {
                job.Run = this;
                job.HasTurn = _uncommitted.Count == 0;
                _uncommitted.Enqueue(job);
                _waiting.Enqueue(job);
            }

            (_listing, _allListed) = (false, _listed.Count < _batch);
            while (!_stopped && _others.Count + 1 < Math.Min(_threads, _waiting.Count))
            {
                int worker = _others.Count + 1;
                if (Threads.TryStart(() => Serve(worker)) is Thread other)
                {
                    _others.Add(other);
                }
                else
                {
                    // The threads that there are do all the work.
                    _threads = worker;
                }
            }

            Monitor.PulseAll(_gate);
        }
    }

    private void Finish(OrderedJob finished)
    {
        OrderedJob? job;
        lock (_gate)
        {
            finished.IsDone = true;
            job = finished.HasTurn && !_stopped ? finished : null;
        }

        while (job is not null)
        {
            job.Fault?.Throw();
            if (!job.Commit())
            {
                Stop(null);
                return;
            }

            job = PassTurn();
        }
    }

    /// <summary>Gives the turn to the next job, and returns it if it is ready to commit.</summary>
    private OrderedJob? PassTurn()
    {
        lock (_gate)
        {
            _uncommitted.Dequeue();
            if (_uncommitted.TryPeek(out OrderedJob? next))
            {
                next.HasTurn = true;
            }

            Monitor.PulseAll(_gate);
            return next is { IsDone: true } ? next : null;
        }
    }

    private void Stop(ExceptionDispatchInfo? fault)
    {
        lock (_gate)
        {
            _fault ??= fault;
            _stopped = true;
            Monitor.PulseAll(_gate);
        }
    }
}
