namespace Lodestone.Streaming;

/// <summary>
/// Searches sections on a scheduler and hands them over in order. The caller's thread counts as one of the threads, and
/// takes on any section that no other has begun, so it never waits for a scheduler that is busy with the caller itself.
/// </summary>
internal sealed class SectionQueue(Action<FileSection, CancellationToken> search, int threads, ParallelOptions options) : IDisposable
{
    private readonly CancellationTokenSource _stop = CancellationTokenSource.CreateLinkedTokenSource(options.CancellationToken);
    private readonly Queue<Job> _jobs = [];

    private readonly TaskScheduler _scheduler =
        new ConcurrentExclusiveSchedulerPair(options.TaskScheduler ?? TaskScheduler.Current, threads - 1).ConcurrentScheduler;

    public int Count => _jobs.Count;

    public void Add(FileSection section)
    {
        var job = new Job(section, search, _stop.Token);
        _jobs.Enqueue(job);
        _ = Task.Factory.StartNew(job.RunIfUnclaimed, CancellationToken.None, TaskCreationOptions.DenyChildAttach, _scheduler);
    }

    /// <summary>The oldest section, once it has been searched.</summary>
    public FileSection Take()
    {
        Job oldest = _jobs.Peek();
        foreach (Job job in _jobs.TakeWhile(_ => !oldest.Done.IsCompleted))
        {
            job.RunIfUnclaimed();
        }

        oldest.Wait();
        options.CancellationToken.ThrowIfCancellationRequested();
        _jobs.Dequeue().Done.GetAwaiter().GetResult();
        return oldest.Section;
    }

    /// <summary>Waits for the searches that are under way: the caller may close the file as soon as this returns.</summary>
    public void Dispose()
    {
        _stop.Cancel();
        foreach (Job job in _jobs.Where(job => !job.TryClaim()))
        {
            job.Wait();
        }

        _stop.Dispose();
    }

    private sealed class Job(FileSection section, Action<FileSection, CancellationToken> search, CancellationToken token)
    {
        private readonly TaskCompletionSource _done = new();
        private int _claims;

        public FileSection Section => section;

        public Task Done => _done.Task;

        public bool TryClaim() => Interlocked.Increment(ref _claims) == 1;

        public void Wait() => Done.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing).GetAwaiter().GetResult();

        public void RunIfUnclaimed()
        {
            if (!TryClaim())
            {
                return;
            }

            try
            {
                search(section, token);
                _done.SetResult();
            }
            catch (Exception error)
            {
                _done.SetException(error);
            }
        }
    }
}
