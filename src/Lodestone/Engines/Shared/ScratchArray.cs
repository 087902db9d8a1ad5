using System.Buffers;
using System.Runtime.CompilerServices;

namespace Lodestone.Engines.Shared;

/// <summary>An array from the shared pool that grows on demand.</summary>
internal struct ScratchArray<TItem>
    where TItem : unmanaged
{
    private TItem[]? _items;

    public readonly TItem[] Items => _items ?? [];

    /// <summary>Makes room for <paramref name="length"/> items, of which the first <paramref name="kept"/> keep their values.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public TItem[] Reserve(int length, int kept = 0) => _items is { } items && items.Length >= length ? items : Grow(length, kept);

    /// <summary>Gives the array back to the pool if it has more than <paramref name="keptBytes"/>.</summary>
    public void Trim(int keptBytes = 0)
    {
        if (_items is not null && _items.Length > keptBytes / Unsafe.SizeOf<TItem>())
        {
            ArrayPool<TItem>.Shared.Return(_items);
            _items = null;
        }
    }

    private TItem[] Grow(int length, int kept)
    {
        TItem[] larger = ArrayPool<TItem>.Shared.Rent(length);
        if (_items is not null)
        {
            _items.AsSpan(0, kept).CopyTo(larger);
            ArrayPool<TItem>.Shared.Return(_items);
        }

        return _items = larger;
    }
}
