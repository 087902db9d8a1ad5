using System.Text;
using Lodestone.Cli.Files;
using Lodestone.Cli.Shell;

namespace Lodestone.Cli.Commands.Frequent;

/// <summary>What a run of <c>lode frequent</c> was asked for.</summary>
internal sealed record FrequentSettings(string[] Paths, int Length)
{
    /// <summary>How many rows to print, or null for all.</summary>
    public int? Top { get; init; }

    public int MinCount { get; init; } = 1;

    public bool Histogram { get; init; }

    public bool Bytes { get; init; }

    public Encoding? Encoding { get; init; }

    public bool Json { get; init; }

    public bool Canonical { get; init; }

    public bool Text { get; init; }

    public long? MaxMemory { get; init; }

    public Shard? Shard { get; init; }

    /// <summary>The bases that a thread counts at a time. It changes time and memory, never the result.</summary>
    public int BlockCapacity { get; init; } = 512 << 10;

    /// <summary>A flag that was given and has no meaning for text, or null.</summary>
    public string? KmerFlag => Canonical ? "--canonical" : MaxMemory is not null ? "--max-memory" : Shard is not null ? "--shard" : null;

    public void Validate()
    {
        foreach ((string flag, int? value) in (ReadOnlySpan<(string, int?)>)[("-k", Length), ("--top", Top), ("--min-count", MinCount)])
        {
            if (value < 1)
            {
                throw new CommandException($"{flag} must be at least 1, not {value}");
            }
        }

        if (KmerFlag is not null && (Bytes || Text))
        {
            throw new CommandException($"{KmerFlag} is for k-mers, so it cannot go with --bytes or --text");
        }

        if (Bytes && Encoding is not null)
        {
            throw new CommandException("--bytes decodes nothing, so it cannot go with --encoding");
        }
    }
}
