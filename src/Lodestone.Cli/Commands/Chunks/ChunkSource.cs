using System.IO.Hashing;
using Lodestone.Cli.Files;
using Lodestone.Cli.Files.Walking;
using Lodestone.Cli.Shell;
using Lodestone.Fingerprints;

namespace Lodestone.Cli.Commands.Chunks;

/// <summary>Cuts one target after another into chunks, and digests them. Threads can share it.</summary>
internal sealed class ChunkSource(Terminal terminal, ContentChunker chunker, Progress progress)
{
    /// <summary>The operands, and the regular files below those that are folders. Links in a folder hold no data of their own.</summary>
    public static IEnumerable<Target> TargetsOf(string[] operands) => new Targets(new WalkSettings(operands) { LoopIsFault = true }).All();

    /// <summary>Hands over each chunk with its offset, and gives the file's identity.</summary>
    /// <exception cref="InputException">The target cannot be read.</exception>
    public FileIdentity Read(Target target, Action<long, ChunkDigest> take)
    {
        if (target.Kind == TargetKind.Fault)
        {
            throw new InputException(target.Path, target.Reason!);
        }

        using InputFile file = terminal.Open(target.Path);
        foreach (ContentChunk chunk in chunker.EnumerateChunks(file))
        {
            take(chunk.Offset, new ChunkDigest(XxHash128.HashToUInt128(chunk.Data.Span), chunk.Data.Length));
            progress.Advance(chunk.Data.Length);
        }

        return file.Status.Identity;
    }
}
