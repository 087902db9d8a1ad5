using System.Buffers;
using Lodestone.Cli.Files;

namespace Lodestone.Cli.Commands.Find.Printing;

/// <summary>The text of <c>--replace</c>, read as ripgrep does: $0 is the match, $$ a dollar sign, and any other group is empty.</summary>
internal sealed class Replacement
{
    /// <summary>The match stands between each two.</summary>
    private readonly List<byte[]> _pieces = [];

    public Replacement(string text)
    {
        string piece = "";
        for (int dollar; (dollar = text.IndexOf('$', StringComparison.Ordinal)) >= 0;)
        {
            (piece, text) = (piece + text[..dollar], text[(dollar + 1)..]);
            int brace = text.StartsWith('{') ? 1 : 0;
            string group = string.Concat(text.Skip(brace).TakeWhile(letter => char.IsAsciiLetterOrDigit(letter) || letter == '_'));
            if (group.Length == 0 || (brace > 0 && !text.AsSpan(1 + group.Length).StartsWith('}')))
            {
                (piece, text) = (piece + '$', text.StartsWith('$') ? text[1..] : text);
                continue;
            }

            text = text[(group.Length + (2 * brace))..];
            if (group.AsSpan().ContainsAnyExcept('0'))
            {
                EmptyGroup ??= group;
            }
            else
            {
                _pieces.Add(SystemText.ToBytes(piece));
                piece = "";
            }
        }

        _pieces.Add(SystemText.ToBytes(piece + text));
    }

    /// <summary>The first group named that a literal pattern cannot have, or null.</summary>
    public string? EmptyGroup { get; }

    public void Write(ReadOnlySpan<byte> match, ArrayBufferWriter<byte> output)
    {
        for (int index = 0; index < _pieces.Count; index++)
        {
            output.Write(index > 0 ? match : []);
            output.Write(_pieces[index]);
        }
    }
}
