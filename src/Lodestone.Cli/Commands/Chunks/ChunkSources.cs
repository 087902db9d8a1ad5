using Lodestone.Cli.Files;
using Lodestone.Cli.Files.Walking;
using Lodestone.Cli.Shell;

namespace Lodestone.Cli.Commands.Chunks;

internal static class ChunkSources
{
    /// <summary>The operands, with each folder replaced by the regular files below it. Links in a folder hold no data of their own.</summary>
    public static IEnumerable<string> Expand(Terminal terminal, string[] operands)
    {
        foreach (string operand in operands)
        {
            if (operand == InputFile.StandardInputPath || !FileStatus.IsFolder(operand))
            {
                yield return operand;
                continue;
            }

            foreach (WalkEntry entry in new FolderWalk().Walk(operand))
            {
                if (entry.Outcome == WalkOutcome.File)
                {
                    yield return entry.Path;
                }
                else if (entry.Outcome is WalkOutcome.Fault or WalkOutcome.Loop)
                {
                    terminal.Fail($"{entry.Path}: {entry.Reason}");
                }
            }
        }
    }
}
