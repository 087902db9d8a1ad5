namespace Lodestone.Sequences.Kmers;

/// <summary>The bytes that all the tables of a counter hold, against a limit; 0 is none.</summary>
internal sealed class MemoryBudget(long limit)
{
    private long _held;

    /// <exception cref="InsufficientMemoryException">The bytes are optional, and would pass the limit.</exception>
    public void Take(nuint bytes, bool isOptional)
    {
        if (Interlocked.Add(ref _held, (long)bytes) > limit && limit > 0 && isOptional)
        {
            Return(bytes);
            throw new InsufficientMemoryException($"The counts need more than the limit of {limit:N0} bytes.");
        }
    }

    public void Return(nuint bytes) => Interlocked.Add(ref _held, -(long)bytes);
}
