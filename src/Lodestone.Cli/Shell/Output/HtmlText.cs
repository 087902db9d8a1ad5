using System.Text;

namespace Lodestone.Cli.Shell.Output;

internal static class HtmlText
{
    /// <summary>Text that stays text inside an element or a quoted attribute. Control characters become their pictures.</summary>
    public static string Escape(ReadOnlySpan<char> text)
    {
        const char FirstControlPicture = '\u2400';
        var html = new StringBuilder(text.Length);
        foreach (char unit in text)
        {
            _ = unit switch
            {
                '&' => html.Append("&amp;"),
                '<' => html.Append("&lt;"),
                '>' => html.Append("&gt;"),
                '"' => html.Append("&quot;"),
                '\'' => html.Append("&#39;"),
                < ' ' and not ('\t' or '\n' or '\r' or '\f') => html.Append((char)(FirstControlPicture + unit)),
                _ => html.Append(unit),
            };
        }

        return html.ToString();
    }
}
