using System.Numerics;
using System.Runtime.CompilerServices;
using Lodestone.Engines.Shared;

namespace Lodestone;

/// <summary>
/// Patterns stored end to end, for sets too large for an array or a string each. A finder shares this storage
/// instead of copying it, and does not see patterns that are added later.
/// </summary>
/// <typeparam name="T"><see cref="byte"/> or <see cref="char"/>.</typeparam>
public sealed class PatternList<T>
    where T : unmanaged, IBinaryInteger<T>
{
    private T[] _units;
    private int[] _offsets;

    /// <summary>Creates an empty list.</summary>
    public PatternList()
        : this(0, 0)
    {
    }

    /// <summary>Creates an empty list with room set aside. It grows past that room as needed.</summary>
    /// <param name="count">The number of patterns expected.</param>
    /// <param name="totalLength">The sum of their lengths.</param>
    /// <exception cref="ArgumentOutOfRangeException">A size is negative or past the limit of a set.</exception>
    public PatternList(int count, int totalLength)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(count);
        ArgumentOutOfRangeException.ThrowIfNegative(totalLength);
        PatternTable<T>.CheckSize(count, totalLength, nameof(count), nameof(totalLength));
        _units = GC.AllocateUninitializedArray<T>(totalLength + PatternTable<T>.Padding);
        _offsets = new int[count + 1];
    }

    /// <summary>The number of patterns.</summary>
    public int Count { get; private set; }

    /// <summary>The pattern at an index.</summary>
    /// <exception cref="ArgumentOutOfRangeException">There is no such pattern.</exception>
    public ReadOnlySpan<T> this[int index] => Snapshot().Checked(index);

    /// <summary>Adds a copy of a pattern. Its index is the count before the call.</summary>
    /// <exception cref="ArgumentException">The pattern is empty, or takes the set past its limit.</exception>
    public void Add(ReadOnlySpan<T> pattern) => Add(pattern, nameof(pattern));

    internal void Add(ReadOnlySpan<T> pattern, string parameter)
    {
        if (pattern.IsEmpty)
        {
            throw PatternTable<T>.Empty(Count, parameter);
        }

        int used = _offsets[Count];
        PatternTable<T>.CheckSize(Count + 1, (long)used + pattern.Length, parameter, parameter);
        int needed = used + pattern.Length + PatternTable<T>.Padding;
        if (needed > _units.Length)
        {
            long most = (PatternTable<T>.MaxBytes / Unsafe.SizeOf<T>()) + PatternTable<T>.Padding;
            T[] larger = GC.AllocateUninitializedArray<T>((int)Math.Clamp(2L * _units.Length, needed, most));
            _units.AsSpan(0, used).CopyTo(larger);
            _units = larger;
        }

        if (Count + 1 == _offsets.Length)
        {
            Array.Resize(ref _offsets, Math.Max(8, 2 * _offsets.Length));
        }

        pattern.CopyTo(_units.AsSpan(used));
        _offsets[++Count] = used + pattern.Length;
    }

    internal PatternTable<T> Snapshot() => new(_units, _offsets, Count);
}
