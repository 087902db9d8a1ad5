namespace Lodestone.Cli.Commands.Find.Reading;

/// <summary>The two ways in which Unicode writes an accented Latin letter. They look alike, and do not match each other.</summary>
[Flags]
internal enum AccentForms
{
    None = 0,

    /// <summary>One character, as keyboards type it.</summary>
    Composed = 1,

    /// <summary>A letter and then a combining mark, as macOS and some PDF tools write it.</summary>
    Decomposed = 2,
}

internal static class Accents
{
    public static AccentForms FormsIn(ReadOnlySpan<byte> text)
    {
        AccentForms forms = AccentForms.None;
        for (int lead; (lead = text.IndexOfAnyInRange<byte>(0xC3, 0xCC)) >= 0; text = text[(lead + 1)..])
        {
            // U+00C0 to U+017F but for the signs × and ÷, and U+0300 to U+033F.
            forms |= text[lead..] switch
            {
                [0xC3, 0x97 or 0xB7, ..] => AccentForms.None,
                [<= 0xC5, >= 0x80 and <= 0xBF, ..] => AccentForms.Composed,
                [0xCC, >= 0x80 and <= 0xBF, ..] when lead > 0 && char.IsAsciiLetter((char)text[lead - 1]) => AccentForms.Decomposed,
                _ => AccentForms.None,
            };
        }

        return forms;
    }
}
