using System.Text;
using Lodestone.Classic;
using Lodestone.Cli.Files;
using Lodestone.Cli.Shell.Arguments;
using Lodestone.Fingerprints;

namespace Lodestone.Cli.Commands.Explain;

/// <summary>A command line, checked and with its files read. The elements are Unicode code points.</summary>
internal sealed record ExplainRequest(Rune[] Pattern, Rune[]? Text)
{
    public string? Algorithm { get; init; }

    public bool First { get; init; }

    public bool All { get; init; }

    public bool Json { get; init; }

    public OutputFile? Page { get; init; }

    public Alphabet<Rune>? Alphabet { get; init; }

    public RollingHash? Hash { get; init; }

    public RabinKarpMode Mode { get; init; }

    public Matcher<Rune> Prepare(string algorithm) => ClassicAlgorithms.Prepare(algorithm, Pattern, Alphabet, Hash, Mode);
}
