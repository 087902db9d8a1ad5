using CsCheck;
using Lodestone.Fingerprints;
using Lodestone.Fingerprints.Grids;

namespace Lodestone.Tests.Fingerprints;

public sealed class NearSearchTests
{
    [Fact]
    public void MatchesEqualTheDefinition() => Gen.Int.ForAll(1500, seed =>
    {
        var random = new Random(seed);
        int widest = random.GetItems([80, 80, 80, 80, 80, 400, 400, 1300], 1)[0];
        Grid<uint> grid = Paint(random, random.Next(1, widest), random.Next(1, 14));
        int width = random.Next(1, Math.Min(grid.Width, random.Next(4) == 0 ? 150 : 20) + 1);
        int height = random.Next(1, Math.Min(grid.Height, 6) + 1);
        int corner = (random.Next(grid.Height - height + 1) * grid.Stride) + random.Next(grid.Width - width + 1);
        uint[] copy = grid.Cells[corner..].ToArray();
        copy[(random.Next(height) * grid.Stride) + random.Next(width)] ^= random.Next(4) == 0 ? 1u << random.Next(32) : 0;
        var pattern = new Grid<uint>(copy, width, height, grid.Stride);
        int tolerance = random.GetItems([0, 0, 1, 2, 3, 5, 8, 40, 254, 255], 1)[0];
        int wildShare = random.GetItems([0, 0, 5, 50, 95, 100], 1)[0];
        bool[] wild = [.. Enumerable.Range(0, (width + 1) * height).Select(_ => random.Next(100) < wildShare)];
        var wildcards = new Grid<bool>(wild, width, height, width + 1);

        GridPoint[] expected = [.. ByDefinition(grid, pattern, tolerance, wildcards)];
        Assert.Equal(expected, GridSearch.EnumerateNearMatches(grid, pattern, tolerance, wildShare == 0 ? null : wildcards).ToArray());
        var ranges = new RangePattern(pattern, tolerance, wildcards);
        Assert.Equal(expected, NearSearch.Enumerate(grid, ranges, NearMethod.Planes).ToArray());
        Assert.Equal(expected, NearSearch.Enumerate(grid, ranges, NearMethod.Outliers).ToArray());
    });

    [Fact]
    public void ATileOfManyColoursMatchesUpToEachFlaw() => Gen.Int.ForAll(200, seed =>
    {
        var random = new Random(seed);
        (int period, int width) = (random.Next(7, 12), random.Next(24, 40));
        uint[] pixels = [.. Enumerable.Range(0, 200 * 12).Select(i => (uint)((i % 200 % period * 8) + (i / 200 << 12)))];
        var pattern = new Grid<uint>(pixels.ToArray(), width, 11, stride: 200);
        pixels[random.Next(pixels.Length)] += (uint)random.Next(1, 4);
        var grid = new Grid<uint>(pixels, 200, 12);
        var none = new Grid<bool>(new bool[width * 11], width, 11);
        Assert.Equal(ByDefinition(grid, pattern, 1, none), GridSearch.EnumerateNearMatches(grid, pattern, 1));
    });

    [Fact]
    public void AGrainyPatternIsFoundBetweenBandsOfAnotherColour() => Gen.Int.ForAll(30, seed =>
    {
        var random = new Random(seed);
        (int width, int height, int band) = (random.Next(8, 70), random.Next(2, 9), random.Next(10, 40));
        uint[] pixels = [.. Enumerable.Range(0, 150 * 80).Select(i => i / 150 % band == band - 1 ? 99 : Grain() | (Grain() << 8))];
        var grid = new Grid<uint>(pixels, 150, 80);
        var pattern = new Grid<uint>(pixels, width, height, stride: 150);
        var none = new Grid<bool>(new bool[width * height], width, height);
        Assert.Equal(ByDefinition(grid, pattern, 12, none), GridSearch.EnumerateNearMatches(grid, pattern, 12));

        uint Grain() => (uint)(random.Next(100) switch { 0 => 0, 1 => 14, _ => random.Next(2, 13) });
    });

    [Fact]
    public void ChannelsDoNotWrapOrCarry()
    {
        var row = new Grid<uint>(new uint[] { 0x00FF, 0x0100, 0x01FE, 0x0000, 0x02FF }, 5, 1);
        var pixel = new Grid<uint>(new uint[] { 0x00FF }, 1, 1);
        Assert.Equal([new(0, 0), new GridPoint(2, 0)], GridSearch.EnumerateNearMatches(row, pixel, 1));
    }

    [Fact]
    public void BadArgumentsAreRefusedAtTheCall()
    {
        var wide = new Grid<uint>(new uint[3], 3, 1);
        Assert.Empty(GridSearch.EnumerateNearMatches(wide, new Grid<uint>(new uint[3], 1, 3), 1));
        Assert.Throws<ArgumentException>(() => GridSearch.EnumerateNearMatches(wide, default, 1));
        Assert.Throws<ArgumentException>(() => GridSearch.EnumerateNearMatches(wide, wide, 1, new Grid<bool>(new bool[3], 1, 3)));
        Assert.Throws<ArgumentOutOfRangeException>(() => GridSearch.EnumerateNearMatches(wide, wide, -1));
        Assert.Throws<ArgumentOutOfRangeException>(() => GridSearch.EnumerateNearMatches(wide, wide, 256));
    }

    /// <summary>A tile repeated, perhaps under noise and specks, with channels near both ends of a byte.</summary>
    private static Grid<uint> Paint(Random random, int width, int height)
    {
        (int across, int down) = (random.Next(1, 6), random.Next(1, 4));
        uint[] colours = [.. Enumerable.Range(0, random.Next(1, 6)).Select(_ => Colour())];
        uint[] tile = random.GetItems(colours, across * down);
        uint noise = random.GetItems<uint>([0, 0, 1, 0x0301, 0x03030303, 0x07000007], 1)[0];
        int speckRarity = random.GetItems([3, 50, 500, int.MaxValue], 1)[0];
        int stride = width + random.Next(3);
        uint[] pixels = new uint[(stride * (height - 1)) + width];
        for (int i = 0; i < pixels.Length; i++)
        {
            uint ground = random.Next(speckRarity) == 0 ? Colour() : tile[(i / stride % down * across) + (i % stride % across)];
            pixels[i] = ground ^ ((uint)random.Next() & noise);
        }

        return new Grid<uint>(pixels, width, height, stride);

        uint Colour() => BitConverter.ToUInt32(random.GetItems<byte>(random.Next(2) == 0 ? [0, 2, 5] : [0, 4, 128, 250, 255], 4));
    }

    private static IEnumerable<GridPoint> ByDefinition(Grid<uint> grid, Grid<uint> pattern, int tolerance, Grid<bool> wildcards)
    {
        return from top in Enumerable.Range(0, grid.Height - pattern.Height + 1)
               from left in Enumerable.Range(0, grid.Width - pattern.Width + 1)
               where Enumerable.Range(0, pattern.Height).All(y => RowMatches(grid.Row(top + y)[left..], pattern.Row(y), wildcards.Row(y)))
               select new GridPoint(left, top);

        bool RowMatches(ReadOnlySpan<uint> found, ReadOnlySpan<uint> wanted, ReadOnlySpan<bool> isWild)
        {
            for (int x = 0; x < wanted.Length; x++)
            {
                for (int shift = 0; shift < 32 && !isWild[x]; shift += 8)
                {
                    if (Math.Abs((byte)(found[x] >> shift) - (byte)(wanted[x] >> shift)) > tolerance)
                    {
                        return false;
                    }
                }
            }

            return true;
        }
    }
}
