using System.Buffers;
using System.Runtime.InteropServices;
using System.Text;

namespace Lodestone.Text;

/// <summary>Characters in UTF-8 if the unit is a byte, and in UTF-16 if it is a char.</summary>
internal static class Characters
{
    /// <summary>Reads the first character. If the units start with none, the length is 1 and the character U+FFFD.</summary>
    public static bool TryDecode<T>(ReadOnlySpan<T> units, out Rune character, out int length)
        where T : unmanaged
    {
        OperationStatus status = typeof(T) == typeof(byte)
            ? Rune.DecodeFromUtf8(MemoryMarshal.AsBytes(units), out character, out length)
            : Rune.DecodeFromUtf16(MemoryMarshal.Cast<T, char>(units), out character, out length);
        length = status == OperationStatus.Done ? length : 1;
        return status == OperationStatus.Done;
    }

    /// <summary>Whether a unit is of the kind that follows another of its character.</summary>
    public static bool IsTrailing<T>(T unit)
        where T : unmanaged =>
        typeof(T) == typeof(byte) ? (Unit.ValueOf(unit) & 0xC0) == 0x80 : char.IsLowSurrogate((char)Unit.ValueOf(unit));

    public static int Utf8Length(int character) => character switch { < 0x80 => 1, < 0x800 => 2, < 0x10000 => 3, _ => 4 };

    /// <summary>Writes a character and returns its length.</summary>
    public static int Encode<T>(Rune character, Span<T> units)
        where T : unmanaged => typeof(T) == typeof(byte)
        ? character.EncodeToUtf8(MemoryMarshal.AsBytes(units))
        : character.EncodeToUtf16(MemoryMarshal.Cast<T, char>(units));
}
