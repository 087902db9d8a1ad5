using System.Runtime.CompilerServices;
using Lodestone.Vectors;

namespace Lodestone.Text;

/// <summary>Folds A to Z and nothing else. Unlike <see cref="System.Text.Ascii"/>, it carries on past other characters.</summary>
internal static unsafe class AsciiCase
{
    /// <summary>The case bit of eight bytes. Setting them all merges more than letters, which only lets more pass a prefilter.</summary>
    public const ulong WordBits = 0x2020_2020_2020_2020;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Lower<T>(T unit)
        where T : unmanaged => Unit.From<T>(Unit.ValueOf(unit) | BitOf(Unit.ValueOf(unit)));

    /// <summary>The bit in which the two cases of a letter differ, or 0 for any other unit.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int BitOf(int unit) => Unsafe.BitCast<bool, byte>((uint)((unit | 0x20) - 'a') < 26) << 5;

    /// <summary><see cref="BitOf"/> for each unit in eight bytes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong BitsOf<T>(ulong units)
    {
        // With the case bit cleared, it is just the letters that lowering changes.
        ulong cleared = units & ~(typeof(T) == typeof(byte) ? WordBits : 0x0020_0020_0020_0020);
        return Unsafe.BitCast<Bits64, ulong>(Bits64.LowerAscii<T>(new(cleared))) ^ cleared;
    }

    /// <summary>Whatever the target has beyond the source's length may be overwritten.</summary>
    public static void Lower<T>(ReadOnlySpan<T> source, Span<T> target)
        where T : unmanaged
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(target.Length, source.Length);
        Width.Run(new Lowering<T>(source, target));
    }

    private readonly ref struct Lowering<T>(ReadOnlySpan<T> source, Span<T> target) : IKernel
        where T : unmanaged
    {
        private readonly ReadOnlySpan<T> _source = source;
        private readonly Span<T> _target = target;

        [MethodImpl(Compile.Hot)]
        public int Run<TVector>()
            where TVector : struct, IVector<TVector>
        {
            fixed (T* from = _source, to = _target)
            {
                nint lanes = TVector.Size / sizeof(T);
                nint last = _source.Length - lanes;
                if (last < 0 && _target.Length >= lanes && !_source.IsEmpty)
                {
                    TVector units = TVector.LoadBefore<T>(from, _source.Length, TVector.Ending(from, from + _source.Length));
                    TVector.Store(TVector.LowerAscii<T>(units), to);
                    return _source.Length;
                }

                if (last < 0)
                {
                    for (int at = 0; at < _source.Length; at++)
                    {
                        to[at] = Lower(from[at]);
                    }

                    return _source.Length;
                }

                // The first and last vectors overlap the rest, so that those in between are stored to whole cache lines.
                TVector.Store(TVector.LowerAscii<T>(TVector.Load(from)), to);
                for (nint at = (-(nint)to & (TVector.Size - 1)) / sizeof(T); at < last; at += lanes)
                {
                    TVector.Store(TVector.LowerAscii<T>(TVector.Load(from + at)), to + at);
                }

                TVector.Store(TVector.LowerAscii<T>(TVector.Load(from + last)), to + last);
                return _source.Length;
            }
        }
    }
}
