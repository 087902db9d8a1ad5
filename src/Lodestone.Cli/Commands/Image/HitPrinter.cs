using Lodestone.Cli.Files;
using Lodestone.Cli.Shell;
using Lodestone.Cli.Shell.Output;
using Lodestone.Fingerprints;

namespace Lodestone.Cli.Commands.Image;

internal sealed class HitPrinter(Terminal terminal, (int Width, int Height) size, bool showsGroups, bool asJson)
{
    /// <summary>Prints one picture's hits as they come, with its name if one is given, and says whether there were any.</summary>
    public bool Print(IEnumerable<RepeatedBlock> hits, string? name) =>
        asJson ? PrintJson(hits, name) : PrintRows(hits, name is null ? "" : VisibleText.EscapePath(name) + "\t");

    private bool PrintRows(IEnumerable<RepeatedBlock> hits, string prefix)
    {
        bool any = false;
        TextWriter output = terminal.Text;
        Span<char> row = stackalloc char[40];
        foreach (((int x, int y), int group) in hits)
        {
            _ = showsGroups ? row.TryWrite($"{x}\t{y}\t{group + 1}\n", out int length) : row.TryWrite($"{x}\t{y}\n", out length);
            output.Write(prefix);
            output.Write(row[..length]);
            any = true;
        }

        return any;
    }

    private bool PrintJson(IEnumerable<RepeatedBlock> hits, string? name)
    {
        bool any = false;
        JsonOutput.WriteObject(terminal.Output, json =>
        {
            if (name is not null)
            {
                json.WriteString("path", name);
            }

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
