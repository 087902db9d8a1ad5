namespace Lodestone.Cli.Commands.Locate;

internal enum RowFormat
{
    Table,
    Bed,
    Json,
}

internal sealed record LocateSettings
{
    public bool IgnoreCase { get; init; }

    public bool OnlyPlusStrand { get; init; }

    /// <summary>Whether the letters of motifs are IUPAC codes.</summary>
    public bool Degenerate { get; init; }

    public RowFormat Format { get; init; }
}
