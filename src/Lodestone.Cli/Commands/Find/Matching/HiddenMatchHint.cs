using Lodestone.Cli.Commands.Find.Reading;

namespace Lodestone.Cli.Commands.Find.Matching;

/// <summary>Judges from the start of a text whether its form could hide a match of a query.</summary>
internal static class HiddenMatchHint
{
    /// <summary>What to tell the user, or null.</summary>
    public static string? For(Query query, ReadOnlySpan<byte> start, bool hasNul, bool encodingIsKnown)
    {
        if (query.Terminator == 0)
        {
            return null;
        }

        PatternSet patterns = query.Patterns;
        bool encodingMatters = !encodingIsKnown && (hasNul || patterns.HasNonAsciiText);
        if (encodingMatters && EncodingHints.OtherEncoding(start, !patterns.HasNonAsciiText) is string hint)
        {
            return hint;
        }

        return hasNul ? null
            : EncodingHints.HasOnlyCarriageReturns(start) ? EncodingHints.CarriageReturnsOnly
            : patterns.HasBareLineFeed && start.IndexOf("\r\n"u8) >= 0 ? EncodingHints.CarriageReturnsInBreaks
            : EncodingHints.OtherAccents(start, patterns.AccentForms);
    }
}
