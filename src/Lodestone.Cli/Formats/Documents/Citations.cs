using Lodestone.Cli.Formats.Documents.Content;

namespace Lodestone.Cli.Formats.Documents;

/// <summary>Finds the parts of a text that are openly other people's: its lists of references, and its quotations.</summary>
internal static class Citations
{
    // A reference has a year or an address. So many words without either are prose, whatever the heading says.
    private const int MostWordsBetweenMarks = 80;
    private const int MostWordsAfterLastMark = 50;

    // Prose that cites has years too, but fewer than one word in five starts with a capital or a digit. A long title scores about 25.
    private const int PenaltyOfOtherWord = 4;
    private const int ScoreOfProse = 45;

    private const string OpeningQuotes = "\"“”„«»「『‘‚'";

    /// <summary>Each list of references, from its heading to its last entry.</summary>
    public static List<Range> References(string text)
    {
        var lists = new List<Range>();
        for (int start = 0, end; start < text.Length; start = end + 1)
        {
            end = EndOfLine(text, start);
            if (Headings.OpensReferences(text.AsSpan(start..end)))
            {
                end = EndOfList(text, end);
                lists.Add(start..end);
            }
        }

        return lists;
    }

    /// <summary>What stands between quotation marks within one paragraph, and lines that start with ">".</summary>
    public static List<Range> Quotations(string text)
    {
        var quotations = new List<Range>();
        (int opened, string closers) = (0, "");
        for (int at = 0, lineStart = 0; at < text.Length; at++)
        {
            (char before, char unit, char after) = (at == 0 ? '\n' : text[at - 1], text[at], at + 1 == text.Length ? '\n' : text[at + 1]);
            if (unit == '\n' || (unit == '\r' && after != '\n'))
            {
                closers = text.AsSpan(lineStart..at).IsWhiteSpace() ? "" : closers;
                lineStart = at + 1;
            }
            else if (unit == '>' && at == lineStart)
            {
                quotations.Add(at..EndOfLine(text, at));
            }
            else if (closers.Contains(unit, StringComparison.Ordinal) && Closes(before, unit, after))
            {
                quotations.Add(opened..at);
                closers = "";
            }
            else if (OpeningQuotes.Contains(unit, StringComparison.Ordinal) && Opens(before, unit, after))
            {
                // A mark of the kind that is open means that the first was never closed. A stray apostrophe gives way to any.
                (opened, closers) = closers is "" or "'’" || closers == ClosersOf(unit) ? (at, ClosersOf(unit)) : (opened, closers);
            }
        }

        return quotations;
    }

    private static string ClosersOf(char opening) => opening switch
    {
        '„' => "“”\"",
        '«' => "»",
        '»' => "«»",
        '「' => "」",
        '『' => "』",
        '‚' => "‘’",
        '‘' or '\'' => "'’",
        _ => "\"”",
    };

    // An apostrophe or an inch mark clings to a word's end, and '90s has no quotation.
    private static bool Opens(char before, char unit, char after) => unit is '“' or '„' or '«' or '「' or '『'
        || ((char.IsWhiteSpace(before) || before is '(' or '[' or '—' or '–' or ':') && !char.IsWhiteSpace(after)
            && !(unit is '\'' or '‘' && char.IsDigit(after)));

    private static bool Closes(char before, char unit, char after) => unit switch
    {
        '\'' or '’' => !char.IsWhiteSpace(before) && !char.IsLetterOrDigit(after),
        '"' => !Opens(before, unit, after),
        _ => true,
    };

    private static int EndOfLine(string text, int from) =>
        text.AsSpan(from).IndexOfAny('\n', '\r') is >= 0 and int length ? from + length : text.Length;

    private static int EndOfList(string text, int afterHeading)
    {
        (int last, int unmarked, int start) = (afterHeading, 0, afterHeading);
        (int score, int lastBeforeProse) = (0, afterHeading);
        for (int end; start < text.Length; start = end + 1)
        {
            end = EndOfLine(text, start);
            ReadOnlySpan<char> line = text.AsSpan(start..end);
            if (Headings.EndsReferences(line) || Headings.OpensReferences(line))
            {
                break;
            }

            bool isMarked = false;
            foreach (Range word in line.SplitAny(" \t"))
            {
                bool isMark = IsMark(line[word], isFirst: word.Start.Value == 0);
                (isMarked, unmarked) = (isMarked || isMark, isMark ? 0 : unmarked + (line[word].IsEmpty ? 0 : 1));
                if (unmarked > MostWordsBetweenMarks)
                {
                    return last;
                }

                lastBeforeProse = score == 0 ? last : lastBeforeProse;
                score = line[word] switch
                {
                    [] => score,
                    [char first, ..] when char.IsLower(first) && !isMark => score + 1,
                    _ => Math.Max(0, score - PenaltyOfOtherWord),
                };
                if (score >= ScoreOfProse)
                {
                    return lastBeforeProse;
                }
            }

            last = isMarked ? end : last;
        }

        return unmarked <= MostWordsAfterLastMark ? Math.Max(afterHeading, Math.Min(text.Length, start - 1)) : last;
    }

    /// <summary>Whether a word is a year, an address, or the number of an entry.</summary>
    private static bool IsMark(ReadOnlySpan<char> word, bool isFirst)
    {
        ReadOnlySpan<char> bare = word.Trim("()[].,;:");
        bool isYear = bare is ['1' or '2', >= '0' and <= '9', >= '0' and <= '9', >= '0' and <= '9', ..] or "n.d";
        bool isNumber = isFirst && bare.Length is > 0 and < 4 && bare.Length < word.Length && !bare.ContainsAnyExceptInRange('0', '9');
        return isYear || isNumber || bare.Contains("://", StringComparison.Ordinal) || bare.StartsWith("www.") || bare.StartsWith("doi");
    }
}
