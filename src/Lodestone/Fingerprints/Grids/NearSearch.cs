using System.Numerics;

namespace Lodestone.Fingerprints.Grids;

internal enum NearMethod
{
    Cheapest,
    Planes,
    Outliers,
}

/// <summary>
/// Search with a tolerance and wildcards, a row of corners at a time. Such matching is not transitive, so neither hashes nor
/// automata apply. <see cref="CornerCheck"/> compares corners directly. Where that costs too much, as on flat or tiled
/// pictures, the pattern has few shades as a rule, and <see cref="ShadePlanes"/> settle most of the row first.
/// What a grainy pattern leaves open then goes to the <see cref="OutlierSieve"/>.
/// </summary>
internal sealed class NearSearch
{
    // The planes may always take this much, and otherwise as much as the grid.
    private const long PlaneBytes = 64 << 20;

    private const long ProbesOnly = -1;

    // Once a row has needed the planes, the next this many that the probes leave open go straight to them.
    private const int TrustedRows = 15;

    private readonly Grid<uint> _grid;
    private readonly RangePattern _pattern;
    private readonly CornerCheck _check;
    private readonly int _columns;

    // A bit for each corner of the present row: those not yet settled, those that match, and those that a sieve has kept.
    private readonly ulong[] _open;
    private readonly ulong[] _hits;
    private readonly ulong[] _kept;

    private List<Sieve>? _sieves;
    private OutlierSieve? _outliers;
    private int _trustedRows;

    private NearSearch(Grid<uint> grid, RangePattern pattern)
    {
        (_grid, _pattern, _check) = (grid, pattern, new CornerCheck(grid, pattern));
        _columns = grid.Width - pattern.Width + 1;
        int words = (_columns + 63) / 64;
        (_open, _hits, _kept) = (new ulong[words], new ulong[words], new ulong[words]);
    }

    /// <param name="grid">The picture.</param>
    /// <param name="pattern">A pattern that fits in it.</param>
    /// <param name="forced">For tests: a method to use whatever it costs.</param>
    public static IEnumerable<GridPoint> Enumerate(Grid<uint> grid, RangePattern pattern, NearMethod forced = NearMethod.Cheapest)
    {
        var search = new NearSearch(grid, pattern);
        ulong[] hits = search._hits;
        for (int top = 0; top <= grid.Height - pattern.Height; top++)
        {
            search.Settle(top, forced);
            for (int word = 0; word < hits.Length; word++)
            {
                for (ulong bits = hits[word]; bits != 0; bits &= bits - 1)
                {
                    yield return new GridPoint((word * 64) + BitOperations.TrailingZeroCount(bits), top);
                }
            }
        }
    }

    /// <summary>Before each sieve, comparing may spend about what that sieve would, so neither way wastes much.</summary>
    private void Settle(int top, NearMethod forced)
    {
        Array.Clear(_hits);
        Array.Fill(_open, ulong.MaxValue);
        _open[^1] >>= -_columns & 63;
        bool comparesFirst = forced == NearMethod.Cheapest && _trustedRows == 0;
        if (TryCompare(top, comparesFirst ? _grid.Width / 4 : ProbesOnly))
        {
            return;
        }

        if (_sieves is null)
        {
            (_sieves, _outliers) = (forced == NearMethod.Outliers ? [] : MakeSieves(), OutlierSieve.Of(_grid, _pattern));
        }

        _trustedRows = Math.Max(0, _trustedRows - 1);
        foreach (Sieve sieve in _sieves)
        {
            if (comparesFirst && TryCompare(top, sieve.Planes.Cost))
            {
                return;
            }

            _trustedRows = comparesFirst ? TrustedRows : _trustedRows;
            _open.CopyTo(_kept, 0);
            sieve.Planes.Keep(top, _kept);
            if (!Apply(sieve.IsSufficient, sieve.IsNecessary))
            {
                return;
            }
        }

        if (_outliers is null)
        {
            TryCompare(top, long.MaxValue);
            return;
        }

        long allowance = forced == NearMethod.Outliers ? ProbesOnly : _outliers.Allowance(top);
        long budget = allowance;
        if (_check.TrySettle(top, _open, _hits, ref budget))
        {
            _outliers.Charge(top, allowance - budget);
            return;
        }

        _open.CopyTo(_kept, 0);
        _outliers.Keep(top, _kept);
        Apply(isSufficient: true, isNecessary: true);
    }

    private bool TryCompare(int top, long budget) => _check.TrySettle(top, _open, _hits, ref budget);

    /// <summary>Settles what follows from the corners that a sieve has kept, and says whether any stay open.</summary>
    private bool Apply(bool isSufficient, bool isNecessary)
    {
        ulong anyOpen = 0;
        for (int word = 0; word < _open.Length; word++)
        {
            ulong matched = isSufficient ? _kept[word] : 0;
            _hits[word] |= matched;
            _open[word] = (isNecessary ? _kept[word] : _open[word]) & ~matched;
            anyOpen |= _open[word];
        }

        return anyOpen != 0;
    }

    /// <summary>Broad shades make long runs even of a noisy pattern, but leave some corners open. Exact colours leave none.</summary>
    private List<Sieve> MakeSieves()
    {
        var sieves = new List<Sieve>();
        Palette? broad = Palette.Of(_pattern, _pattern.Tolerance);
        if (broad is { IsExact: false })
        {
            var plan = new RunPlan(broad);
            Add(plan, broad.Inner, isSufficient: true, isNecessary: false);
            Add(plan, broad.Outer, isSufficient: false, isNecessary: true);
        }

        if ((broad is { IsExact: false } ? Palette.Of(_pattern, spread: 0) : broad) is Palette exact)
        {
            Add(new RunPlan(exact), exact.Inner, isSufficient: true, isNecessary: true);
        }

        // Broad shades are worth trying first only if they are much the cheaper.
        bool endsExactly = sieves is [.., { IsSufficient: true, IsNecessary: true }];
        return endsExactly && sieves[^1].Planes.Cost <= 4 * sieves[0].Planes.Cost ? [sieves[^1]] : sieves;

        void Add(RunPlan plan, PixelRange[] ranges, bool isSufficient, bool isNecessary)
        {
            var planes = new ShadePlanes(_grid, _pattern.Height, plan, ranges);
            if (planes.Bytes <= Math.Max(PlaneBytes, (long)sizeof(uint) * _grid.Width * _grid.Height))
            {
                sieves.Add(new Sieve(planes, isSufficient, isNecessary));
            }
        }
    }

    /// <summary>Planes, and whether passing them is enough for a match, or needed for one, or both.</summary>
    private readonly record struct Sieve(ShadePlanes Planes, bool IsSufficient, bool IsNecessary);
}
