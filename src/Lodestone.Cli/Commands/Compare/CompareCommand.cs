using System.CommandLine;
using System.Globalization;
using Lodestone.Cli.Files;
using Lodestone.Cli.Shell;
using Lodestone.Cli.Shell.Arguments;
using Lodestone.Fingerprints;

namespace Lodestone.Cli.Commands.Compare;

internal static class CompareCommand
{
    public static Command Create(Terminal terminal)
    {
        var paths = new Argument<string[]>("PATH") { Description = "Documents, or folders of them: text, Markdown, HTML, .docx, PDF", Arity = ArgumentArity.OneOrMore };
        var sources = new Option<string[]>("--source") { HelpName = "PATH", Description = "Compare the documents with this file or folder only, not with each other. May be repeated." };
        var templates = new Option<string[]>("--template") { HelpName = "PATH", Description = "Leave out the text of this file or folder, which everyone was given. May be repeated." };
        var ignoreCommon = new Option<bool>("--ignore-common") { Description = "Leave out phrases that more than half of the documents hold; needs 10 documents" };
        var minWords = new Option<string>("--min-words") { HelpName = "N", Description = "The shortest run of equal words that starts a passage [default: 5]" };
        var flagShare = new Option<string>("--flag-share") { HelpName = "SHARE", Description = "Flag a pair if either document's share reaches this, as 0.2 or 20%, and 10 words match [default: 6%]" };
        var minShare = new Option<string>("--min-share") { HelpName = "SHARE", Description = "Drop a pair if neither document's share reaches this" };
        var top = new Option<string>("--top") { HelpName = "N", Description = "List only the N highest pairs [default: 50 in the table, 5000 in the page, all in JSON and CSV]" };
        var encoding = new Option<string>("--encoding") { HelpName = "NAME", Description = "Encoding of text files that are not Unicode, such as windows-1251 [default: detected]" };
        var html = new Option<string>("--html") { HelpName = "FILE", Description = "Also write a page that shows each pair side by side" };
        var json = new Option<bool>("--json") { Description = "Print JSON, with every passage, in place of the table" };
        var csv = new Option<bool>("--csv") { Description = "Print CSV for a spreadsheet in place of the table" };
        var command = new Command("compare", "Find the passages that documents share.")
        {
            paths, sources, templates, ignoreCommon, minWords, flagShare, minShare, top, encoding, html, json, csv,
        };
        command.SetAction(parsed =>
        {
            var defaults = new PassageOptions();
            return new CompareRun(terminal, new CompareSettings
            {
                Paths = parsed.GetRequiredValue(paths),
                Sources = parsed.GetValue(sources) ?? [],
                Templates = parsed.GetValue(templates) ?? [],
                Matching = new PassageOptions
                {
                    IgnoreCommon = parsed.GetValue(ignoreCommon),
                    MinWords = Number(parsed, minWords, 2, 100) ?? defaults.MinWords,
                    FlagShare = Share(parsed, flagShare) ?? defaults.FlagShare,
                    MinShare = Share(parsed, minShare) ?? defaults.MinShare,
                },
                Top = Number(parsed, top, 1, CompareRun.MaxPairs),
                Encoding = parsed.GetValue(encoding) is string name ? EncodingOption.Parse(name) : null,
                HtmlPath = parsed.GetValue(html),
                Form = (parsed.GetValue(json), parsed.GetValue(csv)) switch
                {
                    (true, true) => throw new CommandException("--json and --csv both print to standard output; choose one"),
                    (true, false) => OutputForm.Json,
                    (false, true) => OutputForm.Csv,
                    _ => OutputForm.Table,
                },
            }).Run();
        });
        return command.WithExamples(
            "lode compare essays --html report.html         # all pairs, and a page to read them in",
            "lode compare essays --template question.docx   # without the text that everyone was given",
            "lode compare draft.docx --source sources       # a manuscript against its sources",
            "lode compare essays --min-share 10% --csv > pairs.csv");
    }

    private static int? Number(ParseResult parsed, Option<string> option, int least, int most) => parsed.GetValue(option) switch
    {
        null => null,
        string text when int.TryParse(text, CultureInfo.InvariantCulture, out int number) && number >= least && number <= most => number,
        string text => throw new CommandException($"{option.Name} takes a whole number from {least} to {most:N0}, not '{VisibleText.Escape(text)}'"),
    };

    private static double? Share(ParseResult parsed, Option<string> option)
    {
        if (parsed.GetValue(option) is not string text)
        {
            return null;
        }

        // Decimal, so that 7% is the very number that 0.07 is.
        int whole = text.EndsWith('%') ? 100 : 1;
        return decimal.TryParse(text.TrimEnd('%').Replace(',', '.'), NumberStyles.Float, CultureInfo.InvariantCulture, out decimal share) && share >= 0 && share <= whole
            ? (double)(share / whole)
            : throw new CommandException($"{option.Name} takes a fraction such as 0.2 or a percentage such as 20%, not '{VisibleText.Escape(text)}'");
    }
}
