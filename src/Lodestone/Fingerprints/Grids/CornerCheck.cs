using System.Numerics;

namespace Lodestone.Fingerprints.Grids;

/// <summary>
/// Compares a pattern at the corners of a row. A cell at which one corner failed is likely to fail others, so the last few
/// such cells are probes, each tried on 64 corners at once. Work is counted in vector operations.
/// </summary>
internal sealed class CornerCheck(Grid<uint> grid, RangePattern pattern)
{
    private const int MaxProbes = 8;
    private const int ProbeCost = 8;
    private const int CornerCost = 8;
    private const int CallCost = 6;

    private readonly List<Probe> _probes = [];

    // The pixel of the grid at which a corner last failed: a speck on a flat ground fails all the corners around it.
    private GridPoint _speck;

    // The last hit, and its distance from the one before. If the two cover the same pixels, that distance is a period.
    private GridPoint _lastHit = new(0, -1);
    private int _period;

    /// <summary>Moves corners that match from the open bits to the hits and clears the others, or stops when the budget is spent.</summary>
    public bool TrySettle(int top, Span<ulong> open, Span<ulong> hits, ref long budget)
    {
        ReadOnlySpan<uint> pixels = grid.Cells.Span[(top * grid.Stride)..];
        for (int word = 0; word < open.Length; word++)
        {
            ref ulong corners = ref open[word];
            ReadOnlySpan<uint> fromWord = pixels[(word * 64)..];
            corners = Sift(corners, fromWord);
            while (corners != 0)
            {
                if (budget < 0)
                {
                    return false;
                }

                int bit = BitOperations.TrailingZeroCount(corners);
                var corner = new GridPoint((word * 64) + bit, top);
                corners &= corners - 1;
                budget -= CornerCost;
                if (FailsAtSpeck(corner, fromWord[bit..]))
                {
                    continue;
                }

                if (RepeatsLastHit(corner, pixels, ref budget) || FirstMismatch(fromWord[bit..], ref budget) is not GridPoint cell)
                {
                    hits[word] |= 1UL << bit;
                    _lastHit = corner;
                    continue;
                }

                _speck = new GridPoint(corner.X + cell.X, top + cell.Y);
                corners &= Learn(cell).Select(fromWord);
            }
        }

        return true;
    }

    private ulong Sift(ulong corners, ReadOnlySpan<uint> pixels)
    {
        for (int i = 0; corners != 0 && i < _probes.Count; i++)
        {
            corners &= _probes[i].Select(pixels);
            if (corners == 0 && i > 0)
            {
                (_probes[i - 1], _probes[i]) = (_probes[i], _probes[i - 1]);
            }
        }

        return corners;
    }

    /// <summary>A new probe takes the last place, and moves up whenever it is the one that rules out the rest of a word.</summary>
    private Probe Learn(GridPoint cell)
    {
        if (_probes.Count == MaxProbes)
        {
            _probes.RemoveAt(MaxProbes - 1);
        }

        _probes.Add(new Probe((cell.Y * grid.Stride) + cell.X, pattern[cell.X, cell.Y]));
        return _probes[^1];
    }

    private bool FailsAtSpeck(GridPoint corner, ReadOnlySpan<uint> pixels)
    {
        (int x, int y) = (_speck.X - corner.X, _speck.Y - corner.Y);
        return (uint)x < (uint)pattern.Width && (uint)y < (uint)pattern.Height && !pattern[x, y].Contains(pixels[(y * grid.Stride) + x]);
    }

    private GridPoint? FirstMismatch(ReadOnlySpan<uint> pixels, ref long budget)
    {
        GridPoint? cell = pattern.FirstMismatch(pixels, grid.Stride);
        budget -= ProbeCost + ((long)(cell?.Y ?? pattern.Height) * (1 + (pattern.Width / 8)));
        return cell;
    }

    /// <summary>
    /// Whether this corner covers the very pixels that the last hit does. If that hit repeated the one before at the same
    /// distance, only the columns that are new need comparing.
    /// </summary>
    private bool RepeatsLastHit(GridPoint corner, ReadOnlySpan<uint> pixels, ref long budget)
    {
        int distance = corner.X - _lastHit.X;
        int known = distance == _period ? pattern.Width - distance : 0;
        _period = 0;
        if (corner.Y != _lastHit.Y || distance > pattern.Width / 2)
        {
            return false;
        }

        int length = pattern.Width - known;
        for (int y = 0; y < pattern.Height; y++)
        {
            int start = (y * grid.Stride) + corner.X + known;
            budget -= CallCost + (length / 8);
            if (!pixels.Slice(start, length).SequenceEqual(pixels.Slice(start - distance, length)))
            {
                return false;
            }
        }

        _period = distance;
        return true;
    }

    /// <summary>A cell of the pattern, as its distance from a corner in the grid's pixels.</summary>
    private readonly record struct Probe(int Offset, PixelRange Range)
    {
        public ulong Select(ReadOnlySpan<uint> fromCorner) => Range.Select(fromCorner[Offset..]);
    }
}
