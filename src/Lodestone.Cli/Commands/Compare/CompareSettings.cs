using System.Text;
using Lodestone.Fingerprints;

namespace Lodestone.Cli.Commands.Compare;

internal enum OutputForm
{
    Table,
    Json,
    Csv,
}

/// <summary>The command line of <c>lode compare</c>, as plain values.</summary>
internal sealed record CompareSettings
{
    public required string[] Paths { get; init; }

    public required string[] Sources { get; init; }

    public required string[] Templates { get; init; }

    public required PassageOptions Matching { get; init; }

    public required OutputForm Form { get; init; }

    public int? Top { get; init; }

    public Encoding? Encoding { get; init; }

    public string? HtmlPath { get; init; }

    public bool HasSources => Sources.Length > 0;
}
