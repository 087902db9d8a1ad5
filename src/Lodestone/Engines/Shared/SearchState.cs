namespace Lodestone.Engines.Shared;

/// <summary>All that one search remembers between batches of matches. The default is a search not yet begun.</summary>
internal struct SearchState
{
    /// <summary>No match still to come starts before this.</summary>
    public int Position;

    /// <summary>How many of a set's overlapping matches at <see cref="Position"/> have been given out.</summary>
    public int Reported;

    /// <summary>Work spent on verifying candidates, less what the distance covered has paid for.</summary>
    public long Debt;

    /// <summary>The linear engine runs up to here; then the prefilter gets another chance.</summary>
    public int LinearUntil;

    /// <summary>The end of one pattern's latest occurrence, or 0. An overlapping one need not compare that text again.</summary>
    public int KnownEnd;

    /// <summary>The block search runs up to here; then the direct search gets another chance.</summary>
    public int BlocksUntil;

    public SearchProfile Profile;

    public DirectProfile Direct;

    /// <summary>Whether the text goes on from earlier pieces of a stream, so that blocks need not start small.</summary>
    public bool IsMidStream;

    private Scratch? _scratch;

    // 0 until it is known, then 1 or -1.
    private sbyte _coldness;

    /// <summary>Asks <see cref="ColdStart"/> once for the whole search.</summary>
    public bool IsCold(int units)
    {
        _coldness = _coldness != 0 ? _coldness : ColdStart.Covers(units) ? (sbyte)1 : (sbyte)-1;
        return _coldness > 0;
    }

    public void MoveOnTo(int position)
    {
        if (position > Position)
        {
            (Position, Reported) = (position, 0);
        }
    }

    public void MoveBackTo(int position)
    {
        Position = position;
        _scratch?.Search?.Rewind();
    }

    public Scratch ClaimScratch() => _scratch ??= Scratch.Rent();

    public void ReturnScratch()
    {
        _scratch?.Return();
        _scratch = null;
    }
}
