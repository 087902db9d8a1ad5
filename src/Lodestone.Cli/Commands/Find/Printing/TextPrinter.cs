using Lodestone.Cli.Files;

namespace Lodestone.Cli.Commands.Find.Printing;

/// <summary>Writes the parts of one file's output in grep's format and colours.</summary>
internal sealed class TextPrinter(FileOutput output, PrintSettings settings, string name, bool showsName)
{
    public const byte Selected = (byte)':';
    public const byte Context = (byte)'-';

    private readonly bool _colors = settings.Colors;
    private byte[]? _name;
    private byte[]? _separator;
    private bool _hasGroup;

    public FileOutput Output => output;

    public bool Colors => _colors;

    public bool ShowsLineNumbers => settings.LineNumbers;

    public bool HasPrefix => showsName || settings.LineNumbers || settings.ByteOffsets;

    private static ReadOnlySpan<byte> MatchColor => "\e[01;31m\e[K"u8;

    private static ReadOnlySpan<byte> NameColor => "\e[35m\e[K"u8;

    private static ReadOnlySpan<byte> NumberColor => "\e[32m\e[K"u8;

    private static ReadOnlySpan<byte> SeparatorColor => "\e[36m\e[K"u8;

    private static ReadOnlySpan<byte> NoColor => "\e[m\e[K"u8;

    /// <summary>Starts a group of lines that does not follow on from the last.</summary>
    public void BeginGroup()
    {
        if (settings.GroupSeparator is null)
        {
            return;
        }

        _separator ??= _colors
            ? [.. SeparatorColor, .. SystemText.ToBytes(settings.GroupSeparator), .. NoColor, (byte)'\n']
            : SystemText.ToBytes(settings.GroupSeparator + '\n');
        if (_hasGroup)
        {
            output.Write(_separator);
        }
        else
        {
            (output.Separator, _hasGroup) = (_separator, true);
        }
    }

    /// <summary>The name, line number and offset, as far as they are asked for, each followed by the mark.</summary>
    public void WritePrefix(long line, long offset, byte mark)
    {
        WriteNamePrefix(mark);
        if (settings.LineNumbers)
        {
            WriteField(line, mark);
        }

        if (settings.ByteOffsets)
        {
            WriteField(offset, mark);
        }
    }

    public void WriteColoredMatch(ReadOnlySpan<byte> match) => Write(match, MatchColor);

    /// <summary>A match as <c>-o</c> prints it.</summary>
    public void WriteMatchLine(long line, long offset, byte mark, ReadOnlySpan<byte> match)
    {
        WritePrefix(line, offset, mark);
        if (settings.Hex)
        {
            byte[] digits = new byte[2 * match.Length];
            Convert.TryToHexStringLower(match, digits, out _);
            match = digits;
        }

        Write(match, MatchColor);
        output.Write(settings.Terminator);
    }

    public void WriteCount(long count)
    {
        WriteNamePrefix(Selected);
        output.WriteNumber(count);
        output.Write((byte)'\n');
    }

    public void WriteNameLine()
    {
        WriteName();
        output.Write(settings.NullAfterName ? (byte)0 : (byte)'\n');
    }

    private void WriteName() => Write(_name ??= SystemText.ToBytes(name), NameColor);

    private void WriteNamePrefix(byte mark)
    {
        if (!showsName)
        {
            return;
        }

        WriteName();
        if (settings.NullAfterName)
        {
            output.Write(0);
        }
        else
        {
            Write([mark], SeparatorColor);
        }
    }

    private void WriteField(long number, byte mark)
    {
        if (_colors)
        {
            output.Write(NumberColor);
            output.WriteNumber(number);
            output.Write(NoColor);
            Write([mark], SeparatorColor);
        }
        else
        {
            output.WriteNumber(number);
            output.Write(mark);
        }
    }

    private void Write(ReadOnlySpan<byte> text, ReadOnlySpan<byte> color)
    {
        if (_colors)
        {
            output.Write(color);
            output.Write(text);
            output.Write(NoColor);
        }
        else
        {
            output.Write(text);
        }
    }
}
