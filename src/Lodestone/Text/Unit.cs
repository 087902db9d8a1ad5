using System.Runtime.CompilerServices;

namespace Lodestone.Text;

/// <summary>A code unit, <see cref="byte"/> or <see cref="char"/>, as a number. Generic math takes the JIT far longer to compile.</summary>
internal static class Unit
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int ValueOf<T>(T unit)
        where T : unmanaged => typeof(T) == typeof(byte) ? Unsafe.BitCast<T, byte>(unit) : Unsafe.BitCast<T, char>(unit);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T From<T>(int value)
        where T : unmanaged => typeof(T) == typeof(byte) ? Unsafe.BitCast<byte, T>((byte)value) : Unsafe.BitCast<char, T>((char)value);
}
