using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Text;

namespace Lodestone.Text;

/// <summary>Ignoring case in text as it lies, with no folded copy. A character's <i>forms</i> are all those that equal it.</summary>
internal static class Caseless
{
    /// <summary>The most forms that a character has: т, Т and two old Cyrillic shapes of them.</summary>
    public const int MostForms = 4;

    /// <summary>
    /// Whether a text starts with a pattern under <see cref="CaseMatching.IgnoreUnicode"/>. The length is that of the
    /// match, or of the text that was equal.
    /// </summary>
    public static bool StartsWith<T>(ReadOnlySpan<T> text, ReadOnlySpan<T> pattern, out int length)
        where T : unmanaged => typeof(T) == typeof(byte)
        ? StartsWithUtf8(MemoryMarshal.AsBytes(text), MemoryMarshal.AsBytes(pattern), out length)
        : StartsWithUtf16(MemoryMarshal.Cast<T, char>(text), MemoryMarshal.Cast<T, char>(pattern), out length);

    /// <summary>
    /// The units that a match can have at an offset of a pattern, as <see cref="MostForms"/> fields of 16 bits. The lowest
    /// is the pattern's own, which also fills those left over. Forms of <see cref="OtherLengths"/> are left out.
    /// </summary>
    public static ulong FormsAt<T>(ReadOnlySpan<T> pattern, int offset, CaseMatching rule)
        where T : unmanaged
    {
        int unit = Unit.ValueOf(pattern[offset]);
        ulong forms = (uint)unit * 0x0001_0001_0001_0001UL;
        if (rule == CaseMatching.Exact)
        {
            return forms;
        }

        return unit < 0x80 || rule == CaseMatching.IgnoreAscii
            ? forms ^ ((ulong)AsciiCase.BitOf(unit) << 16)
            : forms ^ DifferencesAt(pattern, offset);
    }

    /// <summary>The bits in which the units of <see cref="FormsAt"/> differ under <see cref="CaseMatching.IgnoreUnicode"/>.</summary>
    public static int DifferingBits<T>(ReadOnlySpan<T> pattern, int offset)
        where T : unmanaged
    {
        int unit = Unit.ValueOf(pattern[offset]);
        ulong differences = unit < 0x80 ? (ulong)AsciiCase.BitOf(unit) : DifferencesAt(pattern, offset);
        differences |= differences >> 32;
        return (ushort)(differences | (differences >> 16));
    }

    /// <summary>For each other form, in the fields after the lowest, the bits in which its unit differs from the pattern's.</summary>
    private static ulong DifferencesAt<T>(ReadOnlySpan<T> pattern, int offset)
        where T : unmanaged
    {
        int first = offset;
        while (first > 0 && offset - first < (4 / Unsafe.SizeOf<T>()) - 1 && Characters.IsTrailing(pattern[first]))
        {
            first--;
        }

        int character = Unit.ValueOf(pattern[offset]);
        int length = 1;
        if (typeof(T) == typeof(byte) || char.IsSurrogate((char)character))
        {
            if (!Characters.TryDecode(pattern[first..], out Rune rune, out length) || first + length <= offset)
            {
                return 0;
            }

            character = rune.Value;
        }

        // Forms of one length differ only in the bits that their units carry: six to a byte, and ten to a surrogate.
        int bitsPerUnit = typeof(T) == typeof(byte) ? 6 : length > 1 ? 10 : 16;
        int shift = length > 1 ? bitsPerUnit * (first + length - 1 - offset) : 0;
        ulong differences = 0;
        for (int form = CaseFolding.NextForm(character); form != character; form = CaseFolding.NextForm(form))
        {
            if (typeof(T) == typeof(char) || Characters.Utf8Length(form) == length)
            {
                differences = (differences | (uint)(((form ^ character) >> shift) & ((1 << bitsPerUnit) - 1))) << 16;
            }
        }

        return differences;
    }

    private static bool StartsWithUtf16(ReadOnlySpan<char> text, ReadOnlySpan<char> pattern, out int length)
    {
        int at = 0;
        while (at < pattern.Length && at < text.Length && (text[at] == pattern[at] || FoldAt(text, at) == FoldAt(pattern, at)))
        {
            at++;
        }

        length = at;
        return at == pattern.Length;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int FoldAt(ReadOnlySpan<char> units, int at)
    {
        bool endsPair = char.IsLowSurrogate(units[at]) && at > 0 && char.IsHighSurrogate(units[at - 1]);
        return CaseFolding.Fold(endsPair ? char.ConvertToUtf32(units[at - 1], units[at]) : units[at]);
    }

    private static bool StartsWithUtf8(ReadOnlySpan<byte> text, ReadOnlySpan<byte> pattern, out int length)
    {
        int inText = 0;
        int inPattern = 0;
        bool isEqual = true;
        while (isEqual && inPattern < pattern.Length)
        {
            isEqual = inText < text.Length && FoldNext(text, ref inText) == FoldNext(pattern, ref inPattern);
        }

        length = inText;
        return isEqual;
    }

    /// <summary>Reads a character and folds it. An invalid byte reads as its negation.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int FoldNext(ReadOnlySpan<byte> bytes, ref int at)
    {
        int lead = bytes[at++];
        if (lead < 0x80)
        {
            return CaseFolding.Fold(lead);
        }

        if (lead is >= 0xC2 and < 0xE0 && at < bytes.Length && (bytes[at] & 0xC0) == 0x80)
        {
            return CaseFolding.BelowU0800[((lead & 0x1F) << 6) | (bytes[at++] & 0x3F)];
        }

        bool isValid = Characters.TryDecode(bytes[(at - 1)..], out Rune rune, out int length);
        at += length - 1;
        return isValid ? CaseFolding.Fold(rune.Value) : -lead;
    }
}
