using System.Text;
using Lodestone.Fingerprints;

namespace Lodestone.Cli.Commands.Compare;

internal enum OutputForm
{
    Table,
    Json,
    Csv,
}

/// <summary>How the text of a document is taken.</summary>
internal readonly record struct Reading(bool CodeAsText, bool IgnoreReferences, bool IgnoreQuotes);

/// <summary>The command line of <c>lode compare</c>, as plain values.</summary>
internal sealed record CompareSettings
{
    public required string[] Paths { get; init; }

    public required string[] Sources { get; init; }

    public required string[] Templates { get; init; }

    public required PassageOptions Matching { get; init; }

    public required OutputForm Form { get; init; }

    public bool BySubmission { get; init; }

    public PathFilter Filter { get; init; } = PathFilter.None;

    public Reading Reading { get; init; }

    public int? Top { get; init; }

    public Encoding? Encoding { get; init; }

    public string? HtmlPath { get; init; }

    public bool HasSources => Sources.Length > 0;
}
