using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Lodestone.Vectors;

/// <summary>
/// One byte for each code unit, which is what the filters of sets read. A byte stands for itself. A char stands for
/// its low byte, which doubles a filter's speed and loses nothing within one alphabet.
/// </summary>
internal static unsafe class Symbols
{
    /// <summary>The symbols of as many units as a vector has bytes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static TVector Load<T, TVector>(T* units)
        where T : unmanaged
        where TVector : struct, IVector<TVector> => typeof(T) == typeof(byte)
        ? TVector.Load(units)
        : TVector.Narrow(TVector.Load(units), TVector.Load((byte*)units + TVector.Size));

    /// <summary><see cref="Load"/> for a text that ends <paramref name="count"/> units on: from -95 to 127.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static TVector LoadBefore<T, TVector>(T* units, nint count, TVector ending)
        where T : unmanaged
        where TVector : struct, IVector<TVector>
    {
        TVector first = TVector.LoadBefore<T>(units, count, ending);
        if (typeof(T) == typeof(byte))
        {
            return first;
        }

        // Below 512 bits such a load costs more than a branch.
        nint rest = count - (TVector.Size / 2);
        bool isEnough = typeof(TVector) != typeof(Bits512) && rest <= 0;
        return TVector.Narrow(first, isEnough ? first : TVector.LoadBefore<T>((byte*)units + TVector.Size, rest, ending));
    }

    /// <summary>Writes the symbols of some units. The room for them is rounded up to a whole number of 64.</summary>
    public static void Write<T>(ReadOnlySpan<T> units, Span<byte> symbols)
        where T : unmanaged => Width.Run(new Writing<T>(units, symbols[..RoomFor(units.Length)]));

    /// <summary><see cref="Write"/> for up to 64 units, with AVX-512.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void WriteFew<T>(ReadOnlySpan<T> units, byte* symbols)
        where T : unmanaged
    {
        fixed (T* first = &MemoryMarshal.GetReference(units))
        {
            Bits512.Store(LoadBefore<T, Bits512>(first, units.Length, default), symbols);
        }
    }

    public static int RoomFor(int length) => (length + 63) & -64;

    private readonly ref struct Writing<T>(ReadOnlySpan<T> units, Span<byte> symbols) : IKernel
        where T : unmanaged
    {
        private readonly ReadOnlySpan<T> _units = units;
        private readonly Span<byte> _symbols = symbols;

        [MethodImpl(Compile.Hot)]
        public int Run<TVector>()
            where TVector : struct, IVector<TVector>
        {
            fixed (T* source = &MemoryMarshal.GetReference(_units))
            fixed (byte* target = &MemoryMarshal.GetReference(_symbols))
            {
                nint length = _units.Length;
                nint at = 0;
                for (; at + TVector.Size <= length; at += TVector.Size)
                {
                    TVector.Store(Load<T, TVector>(source + at), target + at);
                }

                if (at < length)
                {
                    TVector.Store(LoadBefore<T, TVector>(source + at, length - at, TVector.Ending(source, source + length)), target + at);
                }

                return (int)length;
            }
        }
    }
}
