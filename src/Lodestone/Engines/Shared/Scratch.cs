namespace Lodestone.Engines.Shared;

/// <summary>An engine's part of a <see cref="Scratch"/>.</summary>
internal interface IScratchPart
{
    /// <summary>Prepares for a search that has stepped back, though not to before the start of its last batch.</summary>
    void Rewind();

    /// <summary>Forgets the text, and gives arrays of more than <paramref name="keptBytes"/> back to the shared pool.</summary>
    void Reset(int keptBytes);
}

/// <summary>
/// Working memory of one search: only a cache, which can be made again from the <see cref="SearchState"/>.
/// The pool is per thread, so it needs no locks. It is bounded, because a search that awaits may end on another thread.
/// </summary>
internal sealed class Scratch
{
    private const int MostPerThread = 4;
    private const int KeptBytes = 1 << 17;

    [ThreadStatic]
    private static Scratch? _firstFree;

    private Scratch? _nextFree;

    // In the pool: how many it and those after it are.
    private int _depth;

    /// <summary>The part of the engine that searches.</summary>
    public IScratchPart? Search { get; set; }

    /// <summary>The part of the engine that folds the text for it.</summary>
    public IScratchPart? Folding { get; set; }

    /// <summary>How many wait in this thread's pool.</summary>
    public static int Pooled => _firstFree?._depth ?? 0;

    public static Scratch Rent()
    {
        Scratch scratch = _firstFree ?? new();
        (_firstFree, scratch._nextFree) = (scratch._nextFree, null);
        return scratch;
    }

    public void Return()
    {
        _depth = Pooled + 1;
        bool isKept = _depth <= MostPerThread;
        Search?.Reset(isKept ? KeptBytes : 0);
        Folding?.Reset(isKept ? KeptBytes : 0);
        if (isKept)
        {
            (_nextFree, _firstFree) = (_firstFree, this);
        }
    }
}
