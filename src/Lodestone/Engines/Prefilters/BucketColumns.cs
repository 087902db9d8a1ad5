using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics.X86;
using Lodestone.Engines.Shared;
using Lodestone.Vectors;

namespace Lodestone.Engines.Prefilters;

/// <summary>The three, four or six columns of some <see cref="BucketTables"/>, held in registers.</summary>
internal readonly unsafe struct BucketColumns<T, TColumns, TVector>
    where T : unmanaged
    where TVector : struct, IVector<TVector>
{
    private readonly Column _first, _second, _third, _fourth, _fifth, _sixth;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public BucketColumns(byte[] tables, int[] offsets)
    {
        ref byte table = ref MemoryMarshal.GetArrayDataReference(tables);
        ref int offset = ref MemoryMarshal.GetArrayDataReference(offsets);
        _first = new(ref table, ref offset, 0);
        _second = new(ref table, ref offset, 1);
        _third = new(ref table, ref offset, 2);
        if (typeof(TColumns) != typeof(Three))
        {
            _fourth = new(ref table, ref offset, 3);
        }

        if (typeof(TColumns) == typeof(Six))
        {
            _fifth = new(ref table, ref offset, 4);
            _sixth = new(ref table, ref offset, 5);
        }
    }

    /// <summary>Puts the result of <see cref="At"/> in the order of the starts.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static TVector InOrder(TVector buckets) =>
        typeof(T) == typeof(byte) ? buckets : TVector.Narrow(buckets, TVector.HighBytes(buckets));

    /// <summary>The buckets that allow each start, for as many starts as a vector has bytes. For chars, the two halves alternate.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public TVector At(T* starts)
    {
        TVector buckets = _first.At(starts) & _second.At(starts) & _third.At(starts);
        if (typeof(TColumns) != typeof(Three))
        {
            buckets &= _fourth.At(starts);
        }

        return typeof(TColumns) == typeof(Six) ? buckets & _fifth.At(starts) & _sixth.At(starts) : buckets;
    }

    /// <summary><see cref="At"/>, in order, for a text that ends <paramref name="count"/> units on: from 1 to 127.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public TVector AtEnd(T* starts, nint count, TVector ending)
    {
        // Where bytes can be moved across a vector, one load of a short end serves all the columns.
        if ((typeof(TVector) != typeof(Bits512) || Avx512Vbmi.IsSupported) && count <= TVector.Size)
        {
            return AtEnd<Yes>(starts, count, Symbols.LoadBefore<T, TVector>(starts, count, ending));
        }

        return AtEnd<No>(starts, count, ending);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private TVector AtEnd<TLoaded>(T* starts, nint count, TVector end)
    {
        TVector buckets = _first.AtEnd<TLoaded>(starts, count, end) & _second.AtEnd<TLoaded>(starts, count, end);
        buckets &= _third.AtEnd<TLoaded>(starts, count, end);
        if (typeof(TColumns) != typeof(Three))
        {
            buckets &= _fourth.AtEnd<TLoaded>(starts, count, end);
        }

        return typeof(TColumns) == typeof(Six)
            ? buckets & _fifth.AtEnd<TLoaded>(starts, count, end) & _sixth.AtEnd<TLoaded>(starts, count, end)
            : buckets;
    }

    [method: MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly struct Column(ref byte tables, ref int offsets, int index)
    {
        private readonly nint _offset = Unsafe.Add(ref offsets, index);
        private readonly TVector _low = Unsafe.ReadUnaligned<TVector>(ref Unsafe.Add(ref tables, index * ByteClasses.Size));

        private readonly TVector _high =
            Unsafe.ReadUnaligned<TVector>(ref Unsafe.Add(ref tables, (index * ByteClasses.Size) + ByteClasses.HalfSize));

        /// <summary>Loaded one byte early, the second vector of chars has its low bytes just where the first has its high ones.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public TVector At(T* starts)
        {
            TVector symbols = typeof(T) == typeof(byte)
                ? TVector.Load(starts + _offset)
                : TVector.Blend(TVector.Load(starts + _offset), TVector.Load((byte*)(starts + _offset) + TVector.Size - 1));
            return TVector.Classify(symbols, _low, _high);
        }

        /// <summary>The end is the symbols from the first start on if they are loaded, and otherwise the text's ending.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public TVector AtEnd<TLoaded>(T* starts, nint count, TVector end)
        {
            TVector symbols = typeof(TLoaded) == typeof(Yes)
                ? TVector.ShiftDown(end, _offset)
                : Symbols.LoadBefore<T, TVector>(starts + _offset, count - _offset, end);
            return TVector.Classify(symbols, _low, _high);
        }
    }
}
