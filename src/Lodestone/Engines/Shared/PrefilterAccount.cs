namespace Lodestone.Engines.Shared;

/// <summary>
/// Switches off a prefilter that has stopped paying, and later gives it another try. Amounts are in cycles.
/// It holds no positions, so it can be carried to the next piece of a stream.
/// </summary>
internal struct PrefilterAccount
{
    // Text comes in patches, so a prefilter may lose this much before it is paused, and may save up about as much.
    private const float Tolerance = 900;
    private const float MostSaved = 1200;

    private int _pause;
    private int _failures;
    private float _loss;

    public readonly bool IsOn => _pause == 0;

    /// <summary>Counts off up to so many units of a pause, and returns how many that was.</summary>
    public int Wait(int units)
    {
        int waited = Math.Min(units, _pause);
        _pause -= waited;
        return waited;
    }

    /// <summary>Books a run. One that has lost too much pauses for some units, and twice as long if that soon happens again.</summary>
    public void Book(float saved, float spent, int pause)
    {
        _loss = (_loss - saved > -MostSaved ? _loss - saved : -MostSaved) + spent;
        _failures = saved - spent > Tolerance / 2 ? 0 : _failures;
        if (_loss > Tolerance)
        {
            (_loss, _pause) = (Tolerance / 2, pause << Math.Min(_failures++, 5));
        }
    }
}
