namespace Lodestone.Classic;

/// <summary>The matches of one search so far, and what its caller wants of them.</summary>
internal struct MatchSink
{
    public bool StopsAtFirst { get; init; }

    /// <summary>Where the starts are kept, if they are wanted.</summary>
    public List<int>? Starts { get; init; }

    /// <summary>Beside each start, which pattern of a set matched there.</summary>
    public List<int>? Patterns { get; init; }

    public long Count { get; private set; }

    public int Latest { get; private set; }

    /// <summary>Records a match, and says whether the search should go on.</summary>
    public bool Add<TMode>(int start, Trace<TMode> trace, int pattern = 0)
        where TMode : struct
    {
        trace.Match(start, pattern);
        Count++;
        Latest = start;
        Starts?.Add(start);
        Patterns?.Add(pattern);
        return !StopsAtFirst;
    }
}
