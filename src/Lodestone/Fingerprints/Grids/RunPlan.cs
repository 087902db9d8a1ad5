namespace Lodestone.Fingerprints.Grids;

/// <summary>A plane's bit must be set this far from a corner.</summary>
internal readonly record struct PlaneTest(int Plane, int X, int Y);

/// <summary>
/// Covers a pattern's rows with runs of one shade, whose cells are <see cref="Step"/> apart: 1 for a flat pattern, and the
/// width of a tile for a tiled one. A shade has a plane of bits for each level k, set where a run of 2^k pixels of that shade starts.
/// Any run is then two overlapping ones, as in a sparse table: cells 0 to 10 are 0 to 7 and 3 to 10.
/// </summary>
internal sealed class RunPlan
{
    private const int MaxStep = 64;

    public RunPlan(Palette palette)
    {
        Grid<byte> shades = palette.Shades;
        Step = Enumerable.Range(1, Math.Min(MaxStep, shades.Width)).MaxBy(step => CountContinued(shades, step));
        int[] levels = new int[palette.Inner.Length];
        foreach ((byte shade, _, int length) in Runs(shades, Step))
        {
            levels[shade] = Math.Max(levels[shade], int.Log2(length) + 1);
        }

        FirstPlanes = new int[levels.Length + 1];
        for (int shade = 0; shade < levels.Length; shade++)
        {
            FirstPlanes[shade + 1] = FirstPlanes[shade] + levels[shade];
        }

        var tests = new List<PlaneTest>();
        foreach ((byte shade, GridPoint start, int length) in Runs(shades, Step))
        {
            int level = int.Log2(length);
            var first = new PlaneTest(FirstPlanes[shade] + level, start.X, start.Y);
            tests.Add(first);
            if (length > 1 << level)
            {
                tests.Add(first with { X = start.X + ((length - (1 << level)) * Step) });
            }
        }

        Tests = [.. tests];
    }

    public int Step { get; }

    /// <summary>For each shade the number of its plane of level 0, which its other levels follow; then the number of planes.</summary>
    public int[] FirstPlanes { get; }

    public PlaneTest[] Tests { get; }

    private static int CountContinued(Grid<byte> shades, int step)
    {
        int count = 0;
        for (int y = 0; y < shades.Height; y++)
        {
            ReadOnlySpan<byte> row = shades.Row(y);
            for (int x = step; x < row.Length; x++)
            {
                count += row[x] == row[x - step] & row[x] != Palette.Wildcard ? 1 : 0;
            }
        }

        return count;
    }

    private static IEnumerable<(byte Shade, GridPoint Start, int Length)> Runs(Grid<byte> shades, int step)
    {
        for (int y = 0; y < shades.Height; y++)
        {
            for (int x = 0; x < shades.Width; x++)
            {
                ReadOnlySpan<byte> row = shades.Row(y);
                if (row[x] == Palette.Wildcard || (x >= step && row[x - step] == row[x]))
                {
                    continue;
                }

                int length = 1;
                for (int next = x + step; next < row.Length && row[next] == row[x]; next += step)
                {
                    length++;
                }

                yield return (row[x], new GridPoint(x, y), length);
            }
        }
    }
}
