using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Lodestone.Engines.Shared;
using Lodestone.Vectors;

namespace Lodestone.Engines.Prefilters;

// The loops over a text, each of which asks Membership for a vector of units at a time.
//
// Invariant: no unit between the end at which a loop began and its current vector passes.
//
//   members < and &    text   a <b> & c
//                      mask   ..1...1..
internal readonly unsafe partial struct UnitSet<T>
{
    private readonly ref struct ShortScan<TAscii, TBackward>(in Tables tables, ReadOnlySpan<T> text) : IKernel
        where TBackward : struct, IFlag
    {
        private readonly ref readonly Tables _tables = ref tables;
        private readonly ReadOnlySpan<T> _text = text;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public int Run<TVector>()
            where TVector : struct, IVector<TVector>
        {
            fixed (T* units = &MemoryMarshal.GetReference(_text))
            {
                bool backward = typeof(TBackward) == typeof(Yes);
                var test = new Membership<TAscii, TVector>(in _tables);
                nint last = _text.Length - TVector.Size;
                nint start = 0;
                ulong bits;
                if (last <= 0)
                {
                    bits = test.AtEnd(units, 0, _text.Length);
                }
                else
                {
                    start = backward ? last : 0;
                    do
                    {
                        if ((bits = TVector.NonZeroBytes(test.At(units + start))) != 0)
                        {
                            return (int)start + CandidateMask.Take<TBackward>(ref bits);
                        }

                        start += backward ? -TVector.Size : TVector.Size;
                    }
                    while (backward ? start > 0 : start < last);

                    // The last vector overlaps units of which none passed.
                    start = backward ? 0 : last;
                    bits = TVector.NonZeroBytes(test.At(units + start));
                }

                // No branch: whether a word has a member is often a coin toss.
                int index = backward ? 63 - BitOperations.LeadingZeroCount(bits) : BitOperations.TrailingZeroCount(bits);
                return backward ? index : ((int)start + index) | -(index >> 6);
            }
        }
    }

    private readonly ref struct Scanning<TBackward>(in Tables tables, ReadOnlySpan<T> text, int from) : IKernel<CandidateMask>
    {
        private readonly ref readonly Tables _tables = ref tables;
        private readonly ReadOnlySpan<T> _text = text;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public CandidateMask Run<TVector>()
            where TVector : struct, IVector<TVector>
        {
            fixed (T* units = &MemoryMarshal.GetReference(_text))
            {
                var test = new Membership<No, TVector>(in _tables);
                nint size = TVector.Size;
                nint length = _text.Length;
                ulong bits;
                if (typeof(TBackward) == typeof(Yes))
                {
                    for (; length > size; length -= size)
                    {
                        if ((bits = TVector.NonZeroBytes(test.At(units + length - size))) != 0)
                        {
                            return new(bits, length - size);
                        }
                    }

                    return new(test.AtEnd(units, 0, length), 0);
                }

                nint start = from;
                while (start + size < length)
                {
                    if ((bits = TVector.NonZeroBytes(test.At(units + start))) != 0)
                    {
                        return new(bits, start);
                    }

                    // On to an aligned load, then over empty text in leaps of two vectors.
                    start += size - (nint)((nuint)(units + start) % (nuint)size / (nuint)sizeof(T));
                    for (nint last = length - (2 * size); start < last; start += 2 * size)
                    {
                        Width.Prefetch((byte*)(units + start) + Width.PrefetchDistance);
                        TVector near = test.At(units + start);
                        TVector far = test.At(units + start + size);
                        Width.Prefetch((byte*)(units + start + size) + Width.PrefetchDistance);
                        if (TVector.NonZeroBytes(near | far) != 0)
                        {
                            // No branch on which of the two it was.
                            bits = TVector.NonZeroBytes(near);
                            nint isFar = -Unsafe.BitCast<bool, byte>(bits == 0);
                            return new(bits | (TVector.NonZeroBytes(far) & (ulong)isFar), start + (size & isFar));
                        }
                    }
                }

                return new(test.AtEnd(units, start, length), start);
            }
        }
    }

    private readonly ref struct Listing<TAscii>(in Tables tables, ReadOnlySpan<T> text, int from, CandidateMask* masks) : IKernel
    {
        private readonly ref readonly Tables _tables = ref tables;
        private readonly ReadOnlySpan<T> _text = text;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public int Run<TVector>()
            where TVector : struct, IVector<TVector>
        {
            fixed (T* units = &MemoryMarshal.GetReference(_text))
            {
                var test = new Membership<TAscii, TVector>(in _tables);
                CandidateMask* next = masks;
                nint start = from;
                nint pair = 2 * TVector.Size;
                for (nint last = _text.Length - pair; typeof(TVector) != typeof(Bits512) && start < last; start += pair)
                {
                    ulong far = TVector.NonZeroBytes(test.At(units + start + TVector.Size));
                    next = CandidateMask.Append(next, TVector.NonZeroBytes(test.At(units + start)) | (far << TVector.Size), start);
                }

                for (nint last = _text.Length - TVector.Size; start < last; start += TVector.Size)
                {
                    next = CandidateMask.Append(next, TVector.NonZeroBytes(test.At(units + start)), start);
                }

                return (int)(CandidateMask.Append(next, test.AtEnd(units, start, _text.Length), start) - masks);
            }
        }
    }

    private readonly ref struct Counting(in Tables tables, ReadOnlySpan<T> text) : IKernel
    {
        private readonly ref readonly Tables _tables = ref tables;
        private readonly ReadOnlySpan<T> _text = text;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public int Run<TVector>()
            where TVector : struct, IVector<TVector>
        {
            fixed (T* units = &MemoryMarshal.GetReference(_text))
            {
                var test = new Membership<No, TVector>(in _tables);
                nint start = 0;
                int count = 0;
                for (; start + TVector.Size < _text.Length; start += TVector.Size)
                {
                    count += BitOperations.PopCount(TVector.NonZeroBytes(test.At(units + start)));
                }

                return count + BitOperations.PopCount(test.AtEnd(units, start, _text.Length));
            }
        }
    }

    /// <summary>The tables, held in registers.</summary>
    private readonly struct Membership<TAscii, TVector>
        where TVector : struct, IVector<TVector>
    {
        private readonly TVector _lowFirst, _lowSecond, _highFirst, _highSecond;
        private readonly bool _isWide;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Membership(in Tables tables)
        {
            _lowFirst = Unsafe.ReadUnaligned<TVector>(in tables.Low[0]);
            if (typeof(TAscii) == typeof(Yes))
            {
                _lowSecond = Unsafe.ReadUnaligned<TVector>(in MemoryMarshal.GetReference(ByteSet.AsciiRows));
                return;
            }

            _lowSecond = Unsafe.ReadUnaligned<TVector>(in tables.Low[ByteSet.HalfSize]);
            _highFirst = Unsafe.ReadUnaligned<TVector>(in tables.High[0]);
            _highSecond = Unsafe.ReadUnaligned<TVector>(in tables.High[ByteSet.HalfSize]);
            _isWide = tables.IsWide;
        }

        /// <summary>Not zero for each that passes, of as many units as a vector has bytes.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public TVector At(T* units) => typeof(T) == typeof(byte)
            ? OfBytes(TVector.Load(units))
            : OfChars(TVector.Load(units), TVector.Load((byte*)units + TVector.Size));

        /// <summary>The mask of a text's last units, from none to as many as a vector has bytes.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public ulong AtEnd(T* text, nint start, nint length)
        {
            nint count = length - start;
            if (typeof(TVector) != typeof(Bits512) && count == 0)
            {
                return 0;
            }

            TVector ending = TVector.Ending(text, text + length);
            TVector first = TVector.LoadBefore<T>(text + start, count, ending);
            TVector second = typeof(T) == typeof(byte) || (typeof(TVector) != typeof(Bits512) && count <= TVector.Size / 2)
                ? first
                : TVector.LoadBefore<T>((byte*)(text + start) + TVector.Size, count - (TVector.Size / 2), ending);
            TVector passing = typeof(T) == typeof(byte) ? OfBytes(first) : OfChars(first, second);
            return CandidateMask.Before(TVector.NonZeroBytes(passing), count);
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private TVector OfBytes(TVector bytes) =>
            typeof(TAscii) == typeof(Yes) ? TVector.Classify(bytes, _lowFirst, _lowSecond) : TVector.InSet(bytes, _lowFirst, _lowSecond);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private TVector OfChars(TVector first, TVector second)
        {
            if (typeof(TAscii) == typeof(Yes) || !_isWide)
            {
                TVector most = TVector.Repeat(0x00FF_00FF);
                return OfBytes(TVector.Narrow(TVector.Min<T>(first, most), TVector.Min<T>(second, most)));
            }

            TVector byLowByte = OfBytes(TVector.Narrow(first, second));
            return TVector.Min<byte>(byLowByte, TVector.InSet(TVector.NarrowHigh(first, second), _highFirst, _highSecond));
        }
    }

    private struct Tables
    {
        public Table Low;
        public Table High;

        /// <summary>Whether a member is 255 or more. If none is, any such char can stand as 255, and one table will do.</summary>
        public bool IsWide;
    }

    [InlineArray(ByteSet.Size)]
    private struct Table
    {
        private byte _first;
    }
}
