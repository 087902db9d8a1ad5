using Lodestone.Cli.Files;
using Lodestone.Cli.Files.Walking;

namespace Lodestone.Cli.Commands.Find;

/// <summary>Picks one shard's targets from those of the whole run.</summary>
internal static class ShardedTargets
{
    /// <param name="shard">Which.</param>
    /// <param name="all">The whole run's targets, in order.</param>
    /// <param name="splitsFiles">Whether the lines of a file can be searched apart. If not, it goes to the shard with its middle.</param>
    /// <exception cref="InputException">One is a pipe or a device.</exception>
    public static IEnumerable<Target> Of(Shard shard, IEnumerable<Target> all, bool splitsFiles)
    {
        Target[] targets = [.. all];
        foreach ((Target target, FilePart part) in shard.PartsOf(targets, target => target.Path, IsFile))
        {
            if (splitsFiles && !part.IsWhole)
            {
                yield return target with { Part = part };
            }
            else if (part.HoldsMiddle)
            {
                yield return target;
            }
        }

        static bool IsFile(Target target) => target.Kind is not (TargetKind.Fault or TargetKind.Warning or TargetKind.UnreadFolder);
    }
}
