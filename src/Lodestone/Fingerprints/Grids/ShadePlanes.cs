using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Lodestone.Fingerprints.Grids;

/// <summary>
/// Tests a whole row of corners at once, a bit for each, against a pattern whose cells accept the range of their shade.
/// It keeps the planes of a <see cref="RunPlan"/> for as many rows of the grid as the pattern has, and makes each row once.
/// </summary>
internal sealed class ShadePlanes(Grid<uint> grid, int height, RunPlan plan, PixelRange[] ranges)
{
    // Padding keeps the loads of a block inside the row.
    private readonly int _words = ((grid.Width + 63) / 64) + BlockWords + 1;

    // For each row of the pattern, where the planes of the grid's row under it start.
    private readonly int[] _rowStarts = new int[height];

    private ulong[]? _bits;
    private int _nextRow;

    public long Bytes => (long)sizeof(ulong) * _words * Planes * height;

    /// <summary>About how many vector operations a row of corners takes.</summary>
    public long Cost => ((long)ranges.Length * grid.Width / 8) + ((long)(Planes + plan.Tests.Length) * _words / Vector<ulong>.Count);

    // Corners are tested four vectors at a time, which stay in registers.
    private static int BlockWords => 4 * Vector<ulong>.Count;

    private int Planes => plan.FirstPlanes[^1];

    /// <summary>Clears the bits of the corners in row <paramref name="top"/> that do not match. The row may only grow.</summary>
    public void Keep(int top, Span<ulong> corners)
    {
        if (Planes == 0)
        {
            // The pattern is all wildcards.
            return;
        }

        _bits ??= new ulong[_words * Planes * height];
        for (_nextRow = Math.Max(_nextRow, top); _nextRow < top + height; _nextRow++)
        {
            Make(_nextRow);
        }

        for (int y = 0; y < height; y++)
        {
            _rowStarts[y] = (top + y) % height * Planes * _words;
        }

        Span<ulong> block = stackalloc ulong[BlockWords];
        for (int word = 0; word < corners.Length; word += BlockWords)
        {
            Span<ulong> part = corners[word..Math.Min(corners.Length, word + BlockWords)];
            block.Clear();
            part.CopyTo(block);
            KeepInBlock(_bits.AsSpan(word), MemoryMarshal.Cast<ulong, Vector<ulong>>(block));
            block[..part.Length].CopyTo(part);
        }
    }

    /// <summary>The bits from a word on, moved down by up to 63 places. The upper words move in two steps, since 64 is no shift.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<ulong> Shifted(ref ulong words, int vector, int shift)
    {
        nuint first = (nuint)(vector * Vector<ulong>.Count);
        return (Vector.LoadUnsafe(ref words, first) >> shift) | (Vector.LoadUnsafe(ref words, first + 1) << 1 << (63 - shift));
    }

    private void KeepInBlock(Span<ulong> bits, Span<Vector<ulong>> block)
    {
        (Vector<ulong> a, Vector<ulong> b, Vector<ulong> c, Vector<ulong> d) = (block[0], block[1], block[2], block[3]);
        foreach (PlaneTest test in plan.Tests)
        {
            if ((a | b | c | d) == Vector<ulong>.Zero)
            {
                break;
            }

            ref ulong words = ref bits.Slice(_rowStarts[test.Y] + (test.Plane * _words) + (test.X >> 6), BlockWords + 1)[0];
            int shift = test.X & 63;
            a &= Shifted(ref words, 0, shift);
            b &= Shifted(ref words, 1, shift);
            c &= Shifted(ref words, 2, shift);
            d &= Shifted(ref words, 3, shift);
        }

        (block[0], block[1], block[2], block[3]) = (a, b, c, d);
    }

    private Span<ulong> Row(int plane, int y) => _bits.AsSpan(((y % height * Planes) + plane) * _words, _words);

    private void Make(int y)
    {
        ReadOnlySpan<uint> pixels = grid.Row(y);
        for (int shade = 0; shade < ranges.Length; shade++)
        {
            (int first, PixelRange range) = (plan.FirstPlanes[shade], ranges[shade]);
            Span<ulong> single = Row(first, y);
            for (int x = 0; x < pixels.Length; x += 64)
            {
                single[x / 64] = range.Select(pixels[x..]);
            }

            // No test reads the bit of a run that would pass the row's end, so the last words can stay as they are.
            for (int plane = first + 1, half = plan.Step; plane < plan.FirstPlanes[shade + 1]; plane++, half *= 2)
            {
                Span<ulong> halves = Row(plane - 1, y);
                Span<ulong> wholes = Row(plane, y);
                for (int word = 0; word * 64 < pixels.Length - half; word += Vector<ulong>.Count)
                {
                    ref ulong second = ref halves.Slice(word + (half / 64), Vector<ulong>.Count + 1)[0];
                    (new Vector<ulong>(halves[word..]) & Shifted(ref second, 0, half % 64)).CopyTo(wholes[word..]);
                }
            }
        }
    }
}
