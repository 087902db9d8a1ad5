namespace Lodestone.Cli.Shell.Scheduling;

internal static class Threads
{
    /// <summary>Starts a background thread, or gives null where a limit on processes or on address space allows no more.</summary>
    public static Thread? TryStart(ThreadStart work)
    {
        var thread = new Thread(work) { IsBackground = true };
        try
        {
            thread.Start();
            return thread;
        }
        catch (Exception error) when (error is OutOfMemoryException or ThreadStartException)
        {
            return null;
        }
    }
}
