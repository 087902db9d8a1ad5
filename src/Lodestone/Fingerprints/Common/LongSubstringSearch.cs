namespace Lodestone.Fingerprints.Common;

/// <summary>Rabin–Karp for a substring that may be as long as the texts: it needs no table of that size.</summary>
internal sealed class LongSubstringSearch(ReadOnlyMemory<byte> substring, ulong radix)
{
    private readonly WindowRoller _roller = new(radix, substring.Length);
    private ulong? _hash;

    public int IndexIn(ReadOnlySpan<byte> text)
    {
        ReadOnlySpan<byte> wanted = substring.Span;
        if (text.Length < wanted.Length)
        {
            return -1;
        }

        if (text.StartsWith(wanted))
        {
            return 0;
        }

        ulong hash = _hash ??= Mersenne.Reduce(_roller.Prime(_roller.Prime(wanted), wanted[^1]));
        ulong state = _roller.Prime(text);
        for (int start = 0; start <= text.Length - wanted.Length; start++)
        {
            if (_roller.Roll(ref state, text[start], text[start + wanted.Length - 1]) == hash && text[start..].StartsWith(wanted))
            {
                return start;
            }
        }

        return -1;
    }
}
