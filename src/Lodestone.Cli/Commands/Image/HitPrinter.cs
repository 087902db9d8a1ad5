using Lodestone.Cli.Shell;
using Lodestone.Cli.Shell.Output;
using Lodestone.Fingerprints;

namespace Lodestone.Cli.Commands.Image;

internal static class HitPrinter
{
    /// <summary>Prints hits as they come, and says whether there were any.</summary>
    public static bool Print(
        Terminal terminal, IEnumerable<RepeatedBlock> hits, (int Width, int Height) size, bool showsGroups, bool json) =>
        json ? PrintJson(terminal.Output, hits, size, showsGroups) : PrintRows(terminal.Text, hits, showsGroups);

    private static bool PrintRows(TextWriter output, IEnumerable<RepeatedBlock> hits, bool showsGroups)
    {
        bool any = false;
        Span<char> row = stackalloc char[40];
        foreach (((int x, int y), int group) in hits)
        {
            _ = showsGroups ? row.TryWrite($"{x}\t{y}\t{group + 1}\n", out int length) : row.TryWrite($"{x}\t{y}\n", out length);
            output.Write(row[..length]);
            any = true;
        }

        return any;
    }

    private static bool PrintJson(Stream output, IEnumerable<RepeatedBlock> hits, (int Width, int Height) size, bool showsGroups)
    {
        bool any = false;
        JsonOutput.WriteObject(output, json =>
        {
            json.WriteNumber("width", size.Width);
            json.WriteNumber("height", size.Height);
            json.WriteStartArray("matches");
            foreach (((int x, int y), int group) in hits)
            {
                json.WriteStartObject();
                json.WriteNumber("x", x);
                json.WriteNumber("y", y);
                if (showsGroups)
                {
                    json.WriteNumber("group", group + 1);
                }

                json.WriteEndObject();
                any = true;
                json.FlushIfFull();
            }

            json.WriteEndArray();
        });
        return any;
    }
}
