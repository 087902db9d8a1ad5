using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Unicode;

namespace Lodestone.Cli.Shell.Output;

/// <summary>
/// One self-contained page. Its parts are the embedded resources NAME.html (the inside of the body), NAME.css and
/// NAME.js, from any folder of this project. The page's own policy forbids it to load anything.
/// </summary>
internal sealed class HtmlPage(string name, string title)
{
    private const string Policy = "default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'; img-src data:";

    /// <summary>Writes markup after that of NAME.html. Users' text must go through <see cref="HtmlText.Escape"/>.</summary>
    public Action<TextWriter>? Body { get; init; }

    /// <summary>Writes one JSON value, which the script finds in the constant <c>data</c>.</summary>
    public Action<Utf8JsonWriter>? Data { get; init; }

    public void WriteTo(Stream output)
    {
        using var page = new StreamWriter(output, new UTF8Encoding(false), leaveOpen: true) { NewLine = "\n" };
        page.WriteLine($"""
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta http-equiv="Content-Security-Policy" content="{Policy}">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <title>{HtmlText.Escape(title)}</title>
            <style>
            {Resource("css")}</style>
            </head>
            <body>
            {Resource("html")}
            """);
        Body?.Invoke(page);
        if (Data is not null)
        {
            page.Write("""<script type="application/json" id="page-data">""");
            page.Flush();

            // This encoder always escapes < > and &, so no text can end the element or open a comment in it.
            using (var json = new Utf8JsonWriter(output, new JsonWriterOptions { Encoder = JavaScriptEncoder.Create(UnicodeRanges.All) }))
            {
                Data(json);
            }

            page.WriteLine("</script>");
            page.WriteLine("""<script>const data = JSON.parse(document.getElementById("page-data").textContent);</script>""");
        }

        page.WriteLine($"<script>\n{Resource("js")}</script>\n</body>\n</html>");
    }

    /// <summary>A part of the page; empty if the page has none of that kind.</summary>
    private string Resource(string extension)
    {
        using var reader = new StreamReader(typeof(HtmlPage).Assembly.GetManifestResourceStream($"{name}.{extension}") ?? Stream.Null);
        return reader.ReadToEnd();
    }
}
