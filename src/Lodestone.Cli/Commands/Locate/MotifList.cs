using System.Buffers;
using System.Text;
using Lodestone.Cli.Files;
using Lodestone.Cli.Formats.Sequences;
using Lodestone.Cli.Shell;
using Lodestone.Sequences;

namespace Lodestone.Cli.Commands.Locate;

/// <summary>Gathers and checks the motifs of <c>-p</c> and <c>-f</c>. One that is given twice under one name counts once.</summary>
internal sealed class MotifList(MotifOptions matching)
{
    // With both strands and four spellings of each anchor, this is still within what one finder takes.
    private const int MostLetters = 100_000_000;
    private const int MostMotifs = 10_000_000;

    private readonly List<Motif> _motifs = [];
    private readonly HashSet<Motif> _seen = new(EqualityComparer<Motif>.Create(AreSame, HashOf));
    private long _letters;

    public IReadOnlyList<Motif> Motifs => _motifs;

    private static string TooMany => $"the motifs are over the limit of {MostLetters:N0} letters in all, or {MostMotifs:N0} motifs";

    /// <summary>Adds the motifs of one argument, which commas separate.</summary>
    public void AddArgument(string argument)
    {
        // A motif may hold gaps, but this is what "-p $MOTIF --bed" becomes when the variable is empty.
        if (argument is ['-', 'i' or 'd' or 'f' or 'p' or 'P' or 'm' or 'j' or 'o' or 'v'] or ['-', '-', >= 'a' and <= 'z', ..])
        {
            const string Remedy = "A motif that starts with a gap can be given with -f.";
            throw new CommandException($"-p needs a motif, but is followed by '{VisibleText.Escape(argument)}'. {Remedy}");
        }

        foreach (string motif in argument.Split(',', StringSplitOptions.TrimEntries))
        {
            byte[] letters = Encoding.UTF8.GetBytes(motif);
            if (TryAdd(new Motif(letters, letters)) is string fault)
            {
                throw new CommandException(fault);
            }
        }
    }

    /// <summary>Adds the motifs of a file: FASTA or FASTQ, or one to a line.</summary>
    public void AddFile(InputFile file)
    {
        string name = file.Name;
        using PeekableStream content = SequenceFile.Open(file);
        bool hasRecords = content.Peek(4096).TrimStart(" \t\r\n"u8) is [(byte)'>' or (byte)'@' or (byte)';', ..];
        bool isEmpty = true;
        foreach ((Motif motif, long line) in hasRecords ? Records(content, name) : Lines(content, name))
        {
            isEmpty = false;
            if (TryAdd(motif) is string fault)
            {
                throw new InputException(name, $"line {line}: {fault}");
            }
        }

        if (isEmpty)
        {
            throw new InputException(name, "holds no motifs");
        }
    }

    private static IEnumerable<(Motif Motif, long Line)> Records(Stream content, string name)
    {
        var reader = new RecordReader(content, name) { NamesAreWholeHeaders = true };
        var block = new RecordBlock();
        var letters = new ArrayBufferWriter<byte>();
        while (reader.Read(block))
        {
            for (int record = 0; record < block.RecordCount; record++)
            {
                ReadOnlySpan<byte> rest = block.Bases[(int)Math.Max(0, block.StartOf(record))..];
                int end = rest.IndexOf(RecordBlock.Separator);
                letters.Write(end < 0 ? rest : rest[..end]);
                if (end >= 0 || letters.WrittenCount > MostLetters)
                {
                    byte[] header = block.NameOf(record).TrimEnd(" \t"u8).ToArray();
                    yield return (new Motif(header, letters.WrittenSpan.ToArray()), block.LineOf(record));
                    letters.ResetWrittenCount();
                }
            }
        }
    }

    private static IEnumerable<(Motif Motif, long Line)> Lines(Stream content, string name)
    {
        var cursor = new LineCursor(content);
        var text = new ArrayBufferWriter<byte>();
        for (cursor.SkipBlanks(); cursor.Peek() != LineCursor.End; cursor.SkipBlanks())
        {
            text.ResetWrittenCount();
            while (cursor.Peek() is not (LineCursor.End or '\r' or '\n'))
            {
                ReadOnlySpan<byte> ahead = cursor.Ahead();
                int length = ahead.IndexOfAny("\r\n"u8) is >= 0 and int end ? end : ahead.Length;
                if (text.WrittenCount > MostLetters)
                {
                    throw new InputException(name, $"line {cursor.Line}: {TooMany}");
                }

                text.Write(ahead[..length]);
                cursor.Advance(length);
            }

            byte[] letters = text.WrittenSpan.TrimEnd(" \t"u8).ToArray();
            if (letters[0] != '#')
            {
                yield return (new Motif(letters, letters), cursor.Line);
            }
        }
    }

    private static bool AreSame(Motif? a, Motif? b) =>
        a!.Name.AsSpan().SequenceEqual(b!.Name) && a.Letters.AsSpan().SequenceEqual(b.Letters);

    private static int HashOf(Motif motif)
    {
        var hash = default(HashCode);
        hash.AddBytes(motif.Name);
        hash.AddBytes(motif.Letters);
        return hash.ToHashCode();
    }

    private string ObjectionTo(byte letter) => (char)letter switch
    {
        ' ' or '\t' or ',' or ';' => "but a motif is one word; to name motifs, give them in a FASTA file",
        _ when matching.Degenerate => "which is no IUPAC nucleotide code (ACGTU RYSWKM BDHV N)",
        _ => "but a motif is plain letters; for a choice of bases use -d and codes such as N",
    };

    /// <summary>Adds a motif, or says what is wrong with it.</summary>
    private string? TryAdd(Motif motif)
    {
        _letters += motif.Letters.Length;
        if (_letters > MostLetters || _motifs.Count == MostMotifs)
        {
            return TooMany;
        }

        if (motif.Letters.Length == 0)
        {
            return $"motif {motif.QuotedName} is empty";
        }

        foreach (byte letter in motif.Letters)
        {
            if (matching.Degenerate ? Nucleotides.BasesOf(letter).IsEmpty : letter == '.' || !RecordReader.Residues.Contains(letter))
            {
                return $"motif {motif.QuotedName} has {RecordReader.Describe(letter)}, {ObjectionTo(letter)}";
            }
        }

        if (motif.Letters.Length <= matching.MaxMismatches)
        {
            return $"motif {motif.QuotedName} would match everywhere with -m {matching.MaxMismatches}; allow fewer mismatches";
        }

        if (_seen.Add(motif))
        {
            _motifs.Add(motif);
        }

        return null;
    }
}
