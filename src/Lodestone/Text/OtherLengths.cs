using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Text;
using Lodestone.Vectors;

namespace Lodestone.Text;

/// <summary>
/// The forms of a pattern's characters that have another length in UTF-8, such as Ɐ for ɐ. They would shift all that a
/// prefilter compares after them. Text seldom has one, and their first bytes tell where it may.
/// </summary>
internal readonly struct OtherLengths
{
    private const int FirstLead = 0xC0;

    // Bit n stands for the byte FirstLead + n.
    private readonly ulong _leads;

    private OtherLengths(ulong leads) => _leads = leads;

    public bool IsEmpty => _leads == 0;

    public static OtherLengths operator |(OtherLengths left, OtherLengths right) => new(left._leads | right._leads);

    /// <summary>Those of a pattern. In UTF-16 all forms have one length.</summary>
    public static OtherLengths Of<T>(ReadOnlySpan<T> pattern)
        where T : unmanaged
    {
        ulong leads = 0;
        for (int at = 0, length; typeof(T) == typeof(byte) && at < pattern.Length; at += length)
        {
            if (!Characters.TryDecode(pattern[at..], out Rune rune, out length) || length == 1)
            {
                continue;
            }

            for (int form = CaseFolding.NextForm(rune.Value); form != rune.Value; form = CaseFolding.NextForm(form))
            {
                int lead = form < 0x800 ? 0xC0 | (form >> 6) : 0xE0 | (form >> 12);
                leads |= Characters.Utf8Length(form) == length ? 0 : 1UL << (lead - FirstLead);
            }
        }

        return new(leads);
    }

    public bool HasLead(int unit) => unit >= FirstLead && ((_leads >> (unit - FirstLead)) & 1) != 0;

    /// <summary>Whether one may lie in a match of up to <paramref name="longest"/> units that starts in a range.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool MayOccur<T>(ReadOnlySpan<T> text, int from, int to, int longest)
        where T : unmanaged => typeof(T) == typeof(byte)
        && !IsEmpty
        && HasLeadIn(MemoryMarshal.AsBytes(text[from..(int)Math.Min(text.Length, (long)to + longest)]));

    private bool HasLeadIn(ReadOnlySpan<byte> text)
    {
        for (ulong left = _leads; left != 0; left &= left - 1)
        {
            if (RareByte.IsIn(text, (byte)(FirstLead + BitOperations.TrailingZeroCount(left))))
            {
                return true;
            }
        }

        return false;
    }
}
