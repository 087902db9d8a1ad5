namespace Lodestone.Tests;

/// <summary>Tests that count allocations run alone: one beside them could empty the shared pool of arrays.</summary>
[CollectionDefinition(DisableParallelization = true)]
public sealed class Allocations
{
    /// <summary>The bytes that some work allocates once it is warm.</summary>
    public static long Of(Func<long> work)
    {
        long result = work();

        // The least of a few, since the runtime itself may allocate on this thread once, when it recompiles a method.
        return Enumerable.Range(0, 3).Min(_ =>
        {
            long before = GC.GetAllocatedBytesForCurrentThread();
            bool isSame = work() == result;
            long allocated = GC.GetAllocatedBytesForCurrentThread() - before;
            Assert.True(isSame);
            return allocated;
        });
    }

    public static void AssertNone(string what, Func<long> work)
    {
        long bytes = Of(work);
        Assert.True(bytes == 0, $"{what} allocated {bytes} bytes.");
    }
}
