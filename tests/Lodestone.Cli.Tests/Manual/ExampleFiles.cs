using System.IO.Compression;
using System.Text;
using Lodestone.Cli.Tests.Formats.Documents;
using Lodestone.Cli.Tests.Formats.Pictures;

namespace Lodestone.Cli.Tests.Manual;

/// <summary>The files that shell examples name, each holding what its example looks for.</summary>
internal static class ExampleFiles
{
    private const string Prose = "The whale swam past the oak and the elm, and nobody on the shore could say why.\n";
    private const string Bases = "ACGTGAATTCAGGTGCCAGCAGCCGCGGTAATACGGAGGGT";

    public static void WriteTo(Sandbox sandbox)
    {
        WriteEach("12:00 ERROR timeout\n12:01 ready\n", "server.log");
        WriteEach("// TODO: tidy\n", "src/Program.cs");
        WriteEach("oak\tash\nwhale\tseal\n", "names.tsv");
        WriteEach("9e107d9d\n", "hashes.txt");
        WriteEach(Prose, "book.txt", "forest.txt", "sources/story.txt", "samples/a", "samples/b", "samples/c", "backups/a", "backups/b");
        WriteEach("\0\0\u007FELF\0\0", "disk.img", "monday.img", "tuesday.img", "firmware.bin", "old.bin", "new.bin");
        WriteEach($">chr1\n{Bases}\n", "genome.fna", "strain1.fna", "strain2.fna");
        WriteEach(">EcoRI\nGAATTC\n", "primers.fa");
        sandbox.Write("access.log.gz", Gzip("GET /9e107d9d\n"));
        sandbox.Write("reads.fq.gz", Gzip($"@read\n{Bases}\n+\n{new string('I', Bases.Length)}\n"));
        WriteDocuments(sandbox);
        WritePictures(sandbox);

        void WriteEach(string content, params string[] names) => Array.ForEach(names, name => sandbox.Write(name, content));
    }

    private static void WriteDocuments(Sandbox sandbox)
    {
        string examples = Path.Combine(Page.Root, "examples");
        foreach (string path in Directory.EnumerateFiles(examples, "*", SearchOption.AllDirectories))
        {
            sandbox.Write(Path.GetRelativePath(Page.Root, path), File.ReadAllBytes(path));
            sandbox.Write(Path.GetRelativePath(examples, path), File.ReadAllBytes(path));
        }

        byte[] document = Fixtures.Docx(Prose);
        sandbox.Write("question.docx", document);
        sandbox.Write("draft.docx", document);
        sandbox.Write("class.zip", Fixtures.Zip(("one/essay.docx", document), ("two/essay.docx", document)));
        foreach (string student in (string[])["one", "two"])
        {
            sandbox.Write($"class/{student}/Main.java", "class Main { int twice(int n) { return 2 * n; } }");
        }
    }

    private static void WritePictures(Sandbox sandbox)
    {
        GreyPicture large = GreyPicture.Noise(48, 24), small = large.Crop(2, 2, 16, 16);
        large.Paste(small, 30, 4);
        Array.ForEach(["screenshot.png", "photo.png", "scan.png"], name => sandbox.Write(name, large.Encode("grey.png")));
        Array.ForEach(["button.png", "stamp.png", "icon.png"], name => sandbox.Write(name, small.Encode("grey.png")));
        sandbox.Write("photo.jpg", large.Encode("photo.jpg"));
    }

    public static byte[] Gzip(string text)
    {
        using var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.Fastest))
        {
            gzip.Write(Encoding.UTF8.GetBytes(text));
        }

        return packed.ToArray();
    }
}
