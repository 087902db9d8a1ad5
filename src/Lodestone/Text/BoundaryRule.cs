using System.Buffers;
using System.Globalization;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Text;

namespace Lodestone.Text;

/// <summary>
/// Where a match may start and end: not beside a word character if <paramref name="words"/> says so, and not inside
/// a UTF-8 character if <paramref name="wholeCharacters"/> does.
/// </summary>
internal readonly struct BoundaryRule<T>(WordBoundary words, bool wholeCharacters)
    where T : unmanaged, IBinaryInteger<T>
{
    /// <summary>How many units a test reads on either side of a position, at most: one character.</summary>
    public static int Reach => 4 / Unsafe.SizeOf<T>();

    public bool AllowsAll => words == WordBoundary.None && !wholeCharacters;

    public static BoundaryRule<T> For(FinderOptions options) =>
        new(options.Boundary, options.Case == CaseMatching.IgnoreUnicode && typeof(T) == typeof(byte));

    public bool Allows(ReadOnlySpan<T> text, int start, int length) => CanStart(text, start) && CanEnd(text, start + length);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool CanStart(ReadOnlySpan<T> text, int start) =>
        start == 0 || !(SplitsCharacter(text, start) || (words != WordBoundary.None && IsWord(text, start - 1, backward: true)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool CanEnd(ReadOnlySpan<T> text, int end) =>
        end == text.Length || !(SplitsCharacter(text, end) || (words != WordBoundary.None && IsWord(text, end, backward: false)));

    private static bool IsUnicodeWord(ReadOnlySpan<T> text, int index, bool backward)
    {
        // What does not decode comes back as U+FFFD, which is no word character.
        ReadOnlySpan<T> side = backward ? text[Math.Max(0, index + 1 - Reach)..(index + 1)] : text[index..];
        Rune rune;
        if (typeof(T) == typeof(byte))
        {
            ReadOnlySpan<byte> bytes = MemoryMarshal.AsBytes(side);
            _ = backward ? Rune.DecodeLastFromUtf8(bytes, out rune, out _) : Rune.DecodeFromUtf8(bytes, out rune, out _);
        }
        else
        {
            ReadOnlySpan<char> chars = MemoryMarshal.Cast<T, char>(side);
            _ = backward ? Rune.DecodeLastFromUtf16(chars, out rune, out _) : Rune.DecodeFromUtf16(chars, out rune, out _);
        }

        // The categories up to this one are the five of letters, the three of marks, and decimal digits.
        return Rune.GetUnicodeCategory(rune) <= UnicodeCategory.DecimalDigitNumber;
    }

    private static bool IsInsideCharacter(ReadOnlySpan<byte> text, int index)
    {
        int lead = index;
        while (lead > 0 && index - lead < 3 && (text[lead] & 0xC0) == 0x80)
        {
            lead--;
        }

        return lead < index && Rune.DecodeFromUtf8(text[lead..], out _, out int length) == OperationStatus.Done && lead + length > index;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool SplitsCharacter(ReadOnlySpan<T> text, int index) =>
        wholeCharacters && index < text.Length && IsInsideCharacter(MemoryMarshal.AsBytes(text), index);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsWord(ReadOnlySpan<T> text, int index, bool backward)
    {
        int unit = Unit.ValueOf(text[index]);
        return unit < 0x80
            ? char.IsAsciiLetterOrDigit((char)unit) || unit == '_'
            : words == WordBoundary.Unicode && IsUnicodeWord(text, index, backward);
    }
}
