using System.IO.Hashing;
using System.Runtime.ExceptionServices;
using System.Runtime.InteropServices;
using Lodestone.Cli.Files;
using Lodestone.Cli.Shell;
using Lodestone.Fingerprints;

namespace Lodestone.Cli.Commands.Chunks;

/// <summary>Cuts and digests files on all cores, and tallies them in their order.</summary>
internal sealed class ChunkReader(Terminal terminal, ContentChunker chunker, Progress progress)
{
    private const int FilesPerBatch = 1024;

    public static ChunkDigest DigestOf(ContentChunk chunk) => new(XxHash128.HashToUInt128(chunk.Data.Span), chunk.Data.Length);

    public ChunkReport Read(IEnumerable<string> paths, int top)
    {
        var tally = new DuplicateTally();
        var files = new List<(string Name, long Length)>();
        var seen = new HashSet<FileIdentity>();
        int namedAgain = 0;
        foreach (ReadFile file in paths.Chunk(FilesPerBatch).SelectMany(ReadBatch))
        {
            if (file.Fault is not null)
            {
                terminal.Fail(file.Fault);
            }
            else if (file.Identity != default && !seen.Add(file.Identity))
            {
                namedAgain++;
            }
            else
            {
                long before = tally.TotalBytes;
                tally.Add(CollectionsMarshal.AsSpan(file.Chunks));
                files.Add((file.Name, tally.TotalBytes - before));
            }
        }

        if (namedAgain > 0)
        {
            terminal.Warn($"warning: left out {namedAgain} further {(namedAgain == 1 ? "name" : "names")} of files already counted, such as hard links");
        }

        return new ChunkReport(tally, files, tally.FindTopPairs(top));
    }

    private ReadFile[] ReadBatch(string[] paths)
    {
        var files = new ReadFile[paths.Length];
        int taken = -1;
        try
        {
            // Each worker takes the next file, as sizes differ too much for shares fixed in advance.
            Parallel.For(0, Math.Min(paths.Length, Environment.ProcessorCount), _ =>
            {
                for (int index; (index = Interlocked.Increment(ref taken)) < paths.Length;)
                {
                    files[index] = ReadOne(paths[index]);
                }
            });
        }
        catch (AggregateException failure)
        {
            ExceptionDispatchInfo.Throw(failure.InnerExceptions[0]);
        }

        return files;
    }

    private ReadFile ReadOne(string path)
    {
        try
        {
            using InputFile file = InputFile.Open(path, terminal);
            var chunks = new List<ChunkDigest>();
            foreach (ContentChunk chunk in chunker.EnumerateChunks(file))
            {
                chunks.Add(DigestOf(chunk));
                progress.Advance(chunk.Data.Length);
            }

            return new ReadFile(file.Name, file.Status.Identity, chunks, null);
        }
        catch (InputException error)
        {
            return new ReadFile(path, default, [], error.Message);
        }
    }

    private sealed record ReadFile(string Name, FileIdentity Identity, List<ChunkDigest> Chunks, string? Fault);
}
