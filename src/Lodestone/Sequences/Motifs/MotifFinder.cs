using System.Text;
using Lodestone.Sequences.Motifs;

namespace Lodestone.Sequences;

// The constructors differ in a parameter that is required, so no call is ambiguous.
#pragma warning disable RS0026

/// <summary>Finds motifs on both strands of a sequence, exactly or with mismatches. It is immutable and thread-safe.</summary>
public sealed class MotifFinder
{
    private readonly StrandMotif[] _motifs;
    private readonly Finder<byte>? _exact;
    private readonly SeededSearch? _seeded;

    /// <inheritdoc cref="MotifFinder(IEnumerable{byte[]}, MotifOptions)"/>
    public MotifFinder(IEnumerable<string> motifs, MotifOptions options = default)
        : this(motifs?.Select(motif => Encoding.UTF8.GetBytes(motif ?? ""))!, options)
    {
    }

    /// <summary>Prepares the motifs, which are copied.</summary>
    /// <param name="motifs">The motifs. There may be none, and duplicates.</param>
    /// <param name="options">What counts as a match.</param>
    /// <exception cref="ArgumentException">
    /// A motif is no longer than the mismatches allowed, holds anything but printable ASCII, or is degenerate and holds a letter
    /// that is no IUPAC code. The message names its index.
    /// </exception>
    public MotifFinder(IEnumerable<byte[]> motifs, MotifOptions options = default)
    {
        ArgumentNullException.ThrowIfNull(motifs);
        ArgumentOutOfRangeException.ThrowIfNegative(options.MaxMismatches, nameof(options));
        ArgumentOutOfRangeException.ThrowIfGreaterThan((uint)options.SequenceType, (uint)SequenceType.Protein, nameof(options));
        var strands = new List<StrandMotif>();
        foreach ((int index, byte[] motif) in motifs.Index())
        {
            if (FaultOf(motif, options) is string fault)
            {
                throw new ArgumentException($"Motif {index} {fault}.", nameof(motifs));
            }

            StrandMotif.AddStrands(index, motif, options, strands);
            LongestMotif = Math.Max(LongestMotif, motif.Length);
        }

        _motifs = [.. strands];
        if ((options.Degenerate || options.MaxMismatches > 0) && _motifs.Length > 0)
        {
            _seeded = new SeededSearch(_motifs, options);
            return;
        }

        _exact = Finder.CreateAny(
            Array.ConvertAll(_motifs, motif => motif.Letters),
            new FinderOptions { Kind = MatchKind.Overlapping, Case = options.IgnoreCase ? CaseMatching.IgnoreAscii : CaseMatching.Exact });
    }

    /// <summary>The length of the longest motif. Pieces of a long sequence must overlap by one less for no match to be lost.</summary>
    public int LongestMotif { get; }

    /// <summary>Every match, overlapping ones too: by start, then length, then motif, and plus before minus.</summary>
    /// <param name="sequence">
    /// Letters with no line breaks among them. Several sequences may be joined by line feeds, which no match spans.
    /// </param>
    public IReadOnlyList<MotifMatch> Find(ReadOnlySpan<byte> sequence)
    {
        var matches = new List<MotifMatch>();
        Find(sequence, matches.Add);
        return matches;
    }

    /// <summary>As <see cref="Find(ReadOnlySpan{byte})"/>, but hands each match over in turn and keeps none.</summary>
    /// <param name="sequence">
    /// Letters with no line breaks among them. Several sequences may be joined by line feeds, which no match spans.
    /// </param>
    /// <param name="found">Takes the matches.</param>
    public void Find(ReadOnlySpan<byte> sequence, Action<MotifMatch> found)
    {
        ArgumentNullException.ThrowIfNull(found);
        if (_exact is null)
        {
            _seeded!.Find(sequence, found);
            return;
        }

        foreach (PatternMatch match in _exact.EnumerateMatches(sequence))
        {
            found(_motifs[match.PatternIndex].MatchAt(match.Index, mismatches: 0));
        }
    }

    private static string? FaultOf(ReadOnlySpan<byte> motif, MotifOptions options)
    {
        if (motif.Length <= options.MaxMismatches)
        {
            return motif.IsEmpty ? "is empty" : $"has {motif.Length} letters, so with {options.MaxMismatches} mismatches it is everywhere";
        }

        if (motif.ContainsAnyExceptInRange((byte)'!', (byte)'~'))
        {
            return "holds something other than printable ASCII";
        }

        foreach (byte letter in options.Degenerate ? motif : [])
        {
            if (Nucleotides.BasesOf(letter).IsEmpty)
            {
                return $"has '{(char)letter}', which is no IUPAC nucleotide code";
            }
        }

        return null;
    }
}
