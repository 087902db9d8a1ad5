using CsCheck;
using Lodestone.Fingerprints;
using Lodestone.Fingerprints.Grids;

namespace Lodestone.Tests.Fingerprints;

public sealed class GridSearchTests
{
    // A tile repeated, with some rows of noise and some stray cells: bands that need the linear method lie beside others.
    private static readonly Gen<int[][]> Pictures =
        Gen.Select(Gen.Int[1, 24], Gen.Int[1, 24], Gen.Int[1, 4], Gen.Int, (width, height, colours, seed) =>
    {
        var random = new Random(seed);
        (int across, int down, int noisyRows) = (random.Next(1, 5), random.Next(1, 5), random.Next(1, 9));
        int[] tile = random.GetItems([.. Enumerable.Range(0, colours)], across * down);
        return Enumerable.Range(0, height).Select(y =>
        {
            int rarity = random.Next(noisyRows) == 0 ? 1 : 60;
            return Enumerable.Range(0, width)
                .Select(x => random.Next(rarity) == 0 ? random.Next(colours) : tile[(y % down * across) + (x % across)]).ToArray();
        }).ToArray();
    });

    private static CancellationToken Token => TestContext.Current.CancellationToken;

    [Fact]
    public void MatchesEqualBruteForce() => Gen.Select(Pictures, Gen.Int[1, 6], Gen.Int[1, 6], Gen.Int).ForAll(1500, sample =>
    {
        (int[][] picture, int width, int height, int seed) = sample;
        var random = new Random(seed);
        (width, height) = (Math.Min(width, picture[0].Length), Math.Min(height, picture.Length));
        int[][] pattern = Block(picture, random.GetItems(Corners(picture, width, height), 1)[0], width, height);
        pattern[random.Next(height)][random.Next(width)] ^= random.Next(5) == 0 ? 1 : 0;
        GridPoint[] expected =
            [.. Corners(picture, width, height).Where(corner => Key(Block(picture, corner, width, height)) == Key(pattern))];
        Assert.Equal(expected, GridSearch.EnumerateMatches(ToGrid(picture, cell => cell), ToGrid(pattern, cell => cell)));
        Assert.Equal(expected, GridSearch.EnumerateMatches(ToGrid(picture, Colliding.Of), ToGrid(pattern, Colliding.Of)));
    });

    [Fact]
    public void RepeatsEqualBruteForce() => Gen.Select(Pictures, Gen.Int[1, 5], Gen.Int[1, 5]).ForAll(300, sample =>
    {
        (int[][] picture, int width, int height) = sample;
        RepeatedBlock[] expected = [.. Corners(picture, width, height)
            .GroupBy(corner => Key(Block(picture, corner, width, height)))
            .Where(group => group.Count() > 1 && group.Key.Distinct().Count() > 1)
            .SelectMany((group, number) => group.Select(corner => new RepeatedBlock(corner, number)))
            .OrderBy(block => (block.Corner.Y, block.Corner.X))];
        Assert.Equal(expected, GridSearch.FindRepeats(ToGrid(picture, cell => cell), width, height, Token));
        Assert.Equal(expected, GridSearch.FindRepeats(ToGrid(picture, Colliding.Of), width, height, Token));
        if (width <= picture[0].Length && height <= picture.Length)
        {
            Assert.Equal(expected, RepeatSearch.Run(ToGrid(picture, cell => cell), width, height, new WeakBases(1, 0).Draw, Token));
        }
    });

    [Theory]
    [InlineData(1, false)]
    [InlineData(1, true)]
    [InlineData(3, false)]
    [InlineData(3, true)]
    public void ComparesEachCellOfAFlatOrTiledPictureAFewTimes(int period, bool nearMiss)
    {
        const int Side = 300;
        const int Patch = 90;
        int[][] picture = [.. Enumerable.Range(0, Side).Select(y => Enumerable.Range(0, Side).Select(x => (x + y) % period).ToArray())];
        int[][] pattern = Block(picture, default, Patch, Patch);
        pattern[^1][^1] += nearMiss ? 7 : 0;
        long[] comparisons = [0];
        Grid<Counting> grid = ToGrid(picture, cell => new Counting(cell, comparisons));
        int hits = GridSearch.EnumerateMatches(grid, ToGrid(pattern, cell => new Counting(cell, comparisons))).Count();
        Assert.Equal(nearMiss ? 0 : Corners(picture, Patch, Patch).Count(corner => (corner.X + corner.Y) % period == 0), hits);
        Assert.InRange(comparisons[0], 1, 8 * Side * Side);

        comparisons[0] = 0;
        Assert.Equal(period == 1 ? 0 : 211 * 211, GridSearch.FindRepeats(grid, Patch, Patch, Token).Count());
        Assert.InRange(comparisons[0], 1, 8 * Side * Side);
    }

    [Fact]
    public void ALargerPatternOccursNowhereAndAnEmptyOneIsRefused()
    {
        var wide = new Grid<char>("aaa".AsMemory(), 3, 1);
        var tall = new Grid<char>("aaa".AsMemory(), 1, 3);
        Assert.Empty(GridSearch.EnumerateMatches(wide, tall));
        Assert.Empty(GridSearch.EnumerateMatches(tall, wide));
        Assert.Empty(GridSearch.EnumerateMatches(default, tall));
        Assert.Throws<ArgumentException>(() => GridSearch.EnumerateMatches(wide, default));
        Assert.Throws<ArgumentOutOfRangeException>(() => GridSearch.FindRepeats(wide, 0, 1, Token));
        Assert.Throws<OperationCanceledException>(() => GridSearch.FindRepeats(wide, 1, 1, new CancellationToken(canceled: true)));
        Assert.Throws<ArgumentOutOfRangeException>(() => new Grid<char>("aaa".AsMemory(), 2, 2));
        Assert.Throws<ArgumentOutOfRangeException>(() => new Grid<char>("aaaa".AsMemory(), 2, 2, stride: 1));
    }

    private static GridPoint[] Corners(int[][] picture, int width, int height) => [..
        from y in Enumerable.Range(0, Math.Max(0, picture.Length - height + 1))
        from x in Enumerable.Range(0, Math.Max(0, picture[0].Length - width + 1))
        select new GridPoint(x, y)];

    private static int[][] Block(int[][] picture, GridPoint corner, int width, int height) =>
        [.. picture.Skip(corner.Y).Take(height).Select(row => row[corner.X..(corner.X + width)])];

    private static string Key(int[][] block) => string.Concat(block.SelectMany(row => row));

    /// <summary>Rows are stored with a cell between them, so that the stride is tested too.</summary>
    private static Grid<T> ToGrid<T>(int[][] rows, Func<int, T> toCell) =>
        new(rows.SelectMany(row => row.Append(0)).SkipLast(1).Select(toCell).ToArray(), rows[0].Length, rows.Length, rows[0].Length + 1);

    private sealed record Colliding(int Value)
    {
        public static Colliding? Of(int value) => value == 0 ? null : new(value);

        public override int GetHashCode() => 0;
    }

    private readonly record struct Counting(int Value, long[] Comparisons)
    {
        public bool Equals(Counting other)
        {
            Comparisons[0]++;
            return Value == other.Value;
        }

        public override int GetHashCode() => Value;
    }
}
