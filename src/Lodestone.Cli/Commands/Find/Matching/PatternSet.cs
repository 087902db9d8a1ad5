using System.Text;
using System.Text.Unicode;
using Lodestone.Cli.Commands.Find.Reading;
using Lodestone.Cli.Shell;

namespace Lodestone.Cli.Commands.Find.Matching;

/// <summary>The patterns in the order given. A finder takes no empty pattern, so those are kept apart.</summary>
internal sealed class PatternSet(byte terminator)
{
    private PatternList<byte>? _spellings;

    public PatternList<byte> NonEmpty { get; private set; } = new();

    /// <summary>For each empty pattern, how many others came before it.</summary>
    public List<int> EmptyPlaces { get; } = [];

    public bool HasEmpty => EmptyPlaces.Count > 0;

    /// <summary>Whether a pattern holds the byte that ends a line.</summary>
    public bool SpansLines { get; private set; }

    /// <summary>Whether a pattern has a line break that CRLF text would spell otherwise.</summary>
    public bool HasBareLineFeed { get; private set; }

    /// <summary>Whether a pattern is UTF-8 beyond ASCII, which a legacy code page would spell otherwise.</summary>
    public bool HasNonAsciiText { get; private set; }

    public AccentForms AccentForms { get; private set; }

    /// <summary>What stands in for each pattern, if they came from a table.</summary>
    public ReplacementTable? Replacements { get; set; }

    /// <summary>Sets room aside before the first pattern, so that a large set is not copied as it grows.</summary>
    public void Expect(int count, int totalLength)
    {
        if (NonEmpty.Count == 0)
        {
            NonEmpty = new PatternList<byte>(count, totalLength);
        }
    }

    public void Add(ReadOnlySpan<byte> pattern)
    {
        if (pattern.IsEmpty)
        {
            EmptyPlaces.Add(NonEmpty.Count);
            return;
        }

        try
        {
            NonEmpty.Add(pattern);
        }
        catch (ArgumentException error)
        {
            throw new CommandException(error.Message.Replace($" (Parameter '{error.ParamName}')", "", StringComparison.Ordinal));
        }

        if (pattern.Contains(terminator))
        {
            SpansLines = true;
            HasBareLineFeed |= pattern[1..].Count((byte)'\n') > pattern.Count("\r\n"u8);
        }

        if (!Ascii.IsValid(pattern))
        {
            HasNonAsciiText = HasNonAsciiText || Utf8.IsValid(pattern);
            AccentForms |= Accents.FormsIn(pattern);
        }
    }

    /// <summary>Adds a pattern that was given as other text than its own bytes. Either all are, or none.</summary>
    public void Add(ReadOnlySpan<byte> pattern, ReadOnlySpan<byte> spelling)
    {
        Add(pattern);
        (_spellings ??= new()).Add(spelling);
    }

    public bool HasCapital()
    {
        for (int index = 0; index < NonEmpty.Count; index++)
        {
            int length;
            for (ReadOnlySpan<byte> rest = NonEmpty[index]; !rest.IsEmpty; rest = rest[length..])
            {
                _ = Rune.DecodeFromUtf8(rest, out Rune rune, out length);
                if (Rune.IsUpper(rune))
                {
                    return true;
                }
            }
        }

        return false;
    }

    /// <summary>A pattern as it was given.</summary>
    public ReadOnlySpan<byte> Spelling(int index) => (_spellings ?? NonEmpty)[index];
}
