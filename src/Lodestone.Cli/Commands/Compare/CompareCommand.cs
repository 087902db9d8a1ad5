using System.CommandLine;
using System.Globalization;
using Lodestone.Cli.Files;
using Lodestone.Cli.Files.Walking;
using Lodestone.Cli.Shell;
using Lodestone.Cli.Shell.Arguments;
using Lodestone.Fingerprints;

namespace Lodestone.Cli.Commands.Compare;

internal static class CompareCommand
{
    public static Command Create(Terminal terminal)
    {
        var paths = new Argument<string[]>("PATH")
        {
            Description = "Documents, or folders or zips of them: text, Markdown, HTML, .docx, .odt, RTF, PDF, notebooks, source code",
            Arity = ArgumentArity.OneOrMore,
        };
        var submissions = Switch("--submissions", "Take each entry directly inside a given folder or zip as one student's work");
        var sources = Repeated("--source", "PATH", "Compare the documents with this file or folder, and not with each other");
        var eachOther = Switch("--each-other", "With --source, compare the documents with each other too; --submissions implies it");
        var templates = Repeated("--template", "PATH", "Leave out the text of this file or folder, which everyone was given");
        var include = Repeated("--include", "GLOB", "Read only the files whose name or path matches, such as '*.java'");
        var exclude = Repeated("--exclude", "GLOB", "Skip the files and folders whose name or path matches");
        var ignoreCommon = Switch("--ignore-common", "Leave out phrases that more than half of the documents hold; needs 10 documents");
        var ignoreReferences = Switch("--ignore-references", "Leave out lists of references, under a heading such as Bibliography");
        var ignoreQuotes = Switch("--ignore-quotes", "Leave out text in quotation marks, and block quotations");
        var asText = Switch("--text", "Compare source code as words, not as tokens");
        var minWords = Value("--min-words", "N", "The shortest run of equal words that starts a passage [default: 5]");
        var flagShare = Value("--flag-share", "SHARE", "Flag no pair or document whose share is below this, as 0.2 or 20% [default: 6%]");
        var minShare = Value("--min-share", "SHARE", "Drop a pair if neither document's share reaches this");
        var top = Value("--top", "N", "List only the N highest pairs [default: 50 in the table, 5000 in the page, all in JSON and CSV]");
        var encoding = Value("--encoding", "NAME", "Encoding of text files that are not Unicode, such as windows-1251 [default: detected]");
        var html = Value("--html", "FILE", "Also write a page that shows each pair side by side");
        var json = Switch("--json", "Print JSON, with every passage, in place of the table");
        var csv = Switch("--csv", "Print CSV for a spreadsheet in place of the table");
        var command = new Command("compare", "Find the passages that documents share.")
        {
            paths, submissions, sources, eachOther, templates, include, exclude, ignoreCommon, ignoreReferences, ignoreQuotes, asText,
            minWords, flagShare, minShare, top, encoding, html, json, csv,
        };
        command.SetAction(parsed =>
        {
            var defaults = new PassageOptions();
            string[] sourcePaths = Wildcards.InOperands(parsed.GetValue(sources) ?? []);
            return new CompareRun(terminal, new CompareSettings
            {
                Paths = Wildcards.InOperands(parsed.GetRequiredValue(paths)),
                Sources = sourcePaths,
                Templates = Wildcards.InOperands(parsed.GetValue(templates) ?? []),
                BySubmission = parsed.GetValue(submissions),
                Filter = new PathFilter(parsed.GetValue(include) ?? [], parsed.GetValue(exclude) ?? []),
                Reading = new Reading(parsed.GetValue(asText), parsed.GetValue(ignoreReferences), parsed.GetValue(ignoreQuotes)),
                Matching = new PassageOptions
                {
                    SourcesOnly = sourcePaths.Length > 0 && !parsed.GetValue(eachOther) && !parsed.GetValue(submissions),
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
            "lode compare --submissions class.zip --source sources --ignore-references",
            "lode compare --submissions class --include '*.java'",
            "lode compare essays --min-share 10% --csv > pairs.csv");
    }

    private static Option<bool> Switch(string flag, string description) => new(flag) { Description = description };

    private static Option<string> Value(string flag, string name, string description) =>
        new(flag) { HelpName = name, Description = description };

    private static Option<string[]> Repeated(string flag, string name, string description) =>
        new(flag) { HelpName = name, Description = $"{description}. May be repeated." };

    private static int? Number(ParseResult parsed, Option<string> option, int least, int most) => parsed.GetValue(option) switch
    {
        null => null,
        string text when int.TryParse(text, CultureInfo.InvariantCulture, out int number) && number >= least && number <= most => number,
        string text => throw Mistake(option, $"a whole number from {least} to {most:N0}", text),
    };

    private static double? Share(ParseResult parsed, Option<string> option)
    {
        if (parsed.GetValue(option) is not string text)
        {
            return null;
        }

        // Decimal, so that 7% is the very number that 0.07 is.
        int whole = text.EndsWith('%') ? 100 : 1;
        string digits = text.TrimEnd('%').Replace(',', '.');
        return decimal.TryParse(digits, NumberStyles.Float, CultureInfo.InvariantCulture, out decimal share) && share >= 0 && share <= whole
            ? (double)(share / whole)
            : throw Mistake(option, "a fraction such as 0.2 or a percentage such as 20%", text);
    }

    private static CommandException Mistake(Option option, string wanted, string given) =>
        new($"{option.Name} takes {wanted}, not '{VisibleText.Escape(given)}'");
}
