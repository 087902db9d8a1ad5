using System.Text;

namespace Lodestone.Cli.Commands.Find.Reading;

/// <summary>What to make of a file with a NUL near its start.</summary>
internal enum BinaryFiles
{
    Binary,
    Text,
    WithoutMatch,
}

/// <summary>How a file's bytes become the text that is searched.</summary>
internal sealed record ReadSettings
{
    /// <summary>Whether a byte-order mark is text like any other, and nothing is said of a file's form.</summary>
    public bool Raw { get; init; }

    /// <summary>The encoding of text that has no mark; null for UTF-8.</summary>
    public Encoding? Encoding { get; init; }

    public bool Decompress { get; init; }

    public BinaryFiles BinaryFiles { get; init; }

    /// <summary>Whether a binary file met in a folder is passed over as if it were not there.</summary>
    public bool SkipsFoundBinaries { get; init; }

    /// <summary>Whether offsets in decoded text will have to be turned into the file's own.</summary>
    public bool TracksOffsets { get; init; }
}
