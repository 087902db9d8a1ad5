using System.IO.Compression;
using System.Text;
using Lodestone.Cli.Commands.Common;
using Lodestone.Cli.Commands.Find;
using Lodestone.Cli.Commands.Find.Arguments;
using Lodestone.Cli.Files;
using Lodestone.Cli.Formats.Archives;
using Lodestone.Cli.Formats.Sequences;
using Lodestone.Cli.Shell;
using Lodestone.Cli.Tests.Files;

namespace Lodestone.Fuzz;

/// <summary>
/// The readers of FASTA and FASTQ, encoded and packed text, and lists of patterns and motifs. A file must give the same
/// result whole, in small pieces and packed, and may fail only with a message. An input is three bytes (the reader,
/// its flags, the size of a piece), then the file.
/// </summary>
internal sealed class TextTarget : ITarget
{
    private static readonly string[][] FindFlags =
    [
        ["-nb"], ["-ob"], ["-c"], ["-iw", "-ob"], ["-x"], ["-v", "-n"], ["-C1", "-n"], ["--json", "-i"], ["-z"], ["--raw", "-b"],
        ["--count-patterns", "--overlapping"], ["--multiline", "-ob", "-e", "a\nb"], ["--encoding=utf-16be", "-ob"],
        ["--encoding=utf-32le", "-nb"], ["--encoding=windows-1252", "-ob"], ["--encoding=shift_jis", "-ob"], ["--encoding=gb18030", "-nb"],
    ];

    private static readonly string[][] ListFlags = [[], ["-i"], ["-w"], ["-x"], ["--hex"], ["--raw"], ["--encoding=windows-1252"]];
    private static readonly string[][] MotifFlags = [[], ["-i"], ["-d"], ["-d", "-i", "--json"]];
    private static readonly string Haystack = WriteHaystack();

    private enum Reader : byte
    {
        Records,
        Text,
        Patterns,
        Motifs,
    }

    public IEnumerable<byte[]> Seeds()
    {
        (Reader Reader, int Flags, string File)[] samples =
        [
            (Reader.Records, 1, ";old\n>a one\nACGT\nac-n\n\n>b\r\nGG*\r\n"),
            (Reader.Records, 2, "@a one\nACG\nTAC\n+\n@I+\nIII\n@b\nGG\n+b\n>;\n"),
            (Reader.Text, FindFlags.Length, "ab\nété AB, ab_\r\n\na\nb 中𐐀 abab"),
            (Reader.Patterns, ListFlags.Length, "41 43\r\n\nACGT\né\n"),
            (Reader.Motifs, MotifFlags.Length, ">site one\nACGN\nRY\n>b\nGG\n"),
            (Reader.Motifs, 1, "ACG\nGGU\n"),
        ];
        foreach ((Reader reader, int flags, string file) in samples)
        {
            byte[] plain = Encoding.UTF8.GetBytes(file);
            IEnumerable<byte[]> marked = new[] { Encoding.UTF8, Encoding.Unicode, Encoding.BigEndianUnicode, Encoding.UTF32 }
                .Select(encoding => (byte[])[.. encoding.Preamble, .. encoding.GetBytes(file)]);
            byte[][] forms = [.. marked, Encoding.Unicode.GetBytes(file), [.. Gzip(plain), .. Gzip(plain)], [.. Zstd(plain), .. Zstd(plain)]];
            foreach ((int choice, byte[] form) in Enumerable.Range(0, flags).Select(choice => (choice, plain)).Concat(forms.Select(form => (0, form))))
            {
                yield return [(byte)reader, (byte)choice, 2, .. form];
            }
        }
    }

    public void Run(byte[] input)
    {
        if (input is not [byte kind, byte flags, byte size, .. byte[] file])
        {
            return;
        }

        var reader = (Reader)(kind % Enum.GetValues<Reader>().Length);
        int piece = 1 + (size % 32);
        (string Output, bool Failed) whole = Read(reader, flags, file, int.MaxValue);
        (string Output, bool Failed) cut = Read(reader, flags, file, piece);
        bool isPacked = Compression.FormatOf(file) is not null;
        Assert.Equal(whole.Failed, cut.Failed);

        // How much of a damaged archive comes out before the damage is noticed depends on the size of the reads.
        if (!(isPacked && whole.Failed))
        {
            Assert.Equal(whole.Output, cut.Output);
        }

        if (!isPacked && size >= 192)
        {
            Assert.Equal(whole, Read(reader, flags, size >= 224 ? Zstd(file) : Gzip(file), piece));
        }

        var compared = new ComparedFile("file", file);
        if (reader == Reader.Records && FastaRecords.Recognises(compared) == true)
        {
            Assert.Equal(whole.Failed, Fails(() => FastaRecords.Read(compared, int.MaxValue)));
        }
    }

    private static (string Output, bool Failed) Read(Reader reader, int flags, byte[] file, int piece)
    {
        using var output = new MemoryStream();
        var terminal = new Terminal(new TrickleStream(file, piece), output, Stream.Null);
        var sizes = new SearchSizes { ChunkSize = Math.Min(piece, 4096) };
        int status = ExitStatus.Success;
        void Find(params string[] args)
        {
            FindOptions options = ArgumentParser.Parse([.. args, "-aj1", "--decompress"]);
            status = FindRun.Run(new FindSettings(options, terminal), terminal, sizes);
        }

        bool failed = Fails(reader switch
        {
            Reader.Records => () => ListRecords(terminal, wholeHeaders: flags % 2 == 1, sizes.ChunkSize),
            Reader.Text => () => Find([.. FindFlags[flags % FindFlags.Length], "-e", "ab", "-e", "é"]),
            Reader.Patterns => () => Find([.. ListFlags[flags % ListFlags.Length], "--count-patterns", "-f", "-", Haystack]),
            _ => () => status = Cli.Program.Run(["locate", .. MotifFlags[flags % MotifFlags.Length], "-f", "-", Haystack], terminal),
        });
        terminal.Flush();
        return (Encoding.Latin1.GetString(output.ToArray()), failed || status == ExitStatus.Error || terminal.HasFailed);
    }

    private static bool Fails(Action read)
    {
        try
        {
            read();
            return false;
        }
        catch (Exception error) when (error is InputException or CommandException)
        {
            return true;
        }
    }

    private static void ListRecords(Terminal terminal, bool wholeHeaders, int size)
    {
        using PeekableStream text = SequenceFile.Open(terminal.Open(InputFile.StandardInputPath));
        var reader = new RecordReader(text, "file", size) { NamesAreWholeHeaders = wholeHeaders };
        for (var block = new RecordBlock(size); reader.Read(block);)
        {
            string[] bases = Encoding.Latin1.GetString(block.Bases).Split((char)RecordBlock.Separator);
            for (int record = 0; record < block.RecordCount; record++)
            {
                terminal.Text.Write(block.StartOf(record) < 0 ? "" : $"\n{block.LineOf(record)} {Encoding.Latin1.GetString(block.NameOf(record))}=");
                terminal.Text.Write(bases[record]);
            }
        }
    }

    private static byte[] Gzip(byte[] content)
    {
        using var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.Fastest))
        {
            gzip.Write(content);
        }

        return packed.ToArray();
    }

    private static byte[] Zstd(byte[] content)
    {
        using var zstd = new ZstdSharp.Compressor();
        return zstd.Wrap(content).ToArray();
    }

    private static string WriteHaystack()
    {
        string path = Path.Combine(AppContext.BaseDirectory, "haystack.fa");
        File.WriteAllText(path, ">one é\nACGTAGCTTAGG\nacgtnnAC\n");
        return path;
    }
}
