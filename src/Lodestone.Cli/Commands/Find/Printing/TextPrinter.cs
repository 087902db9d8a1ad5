using Lodestone.Cli.Files;

namespace Lodestone.Cli.Commands.Find.Printing;

/// <summary>Where a line or a match stands. The column counts from 1, and is 0 where there is none.</summary>
internal readonly record struct Place(long Line, long Offset, int Column = 0);

/// <summary>Writes the parts of one file's output in grep's format and colours.</summary>
/// <param name="output">Where they go.</param>
/// <param name="settings">How they look.</param>
/// <param name="name">The file's name.</param>
/// <param name="showsName">Whether the name comes before each line, or as a heading.</param>
/// <param name="numberWidth">How many places a number takes at least.</param>
internal sealed class TextPrinter(FileOutput output, PrintSettings settings, string name, bool showsName, int numberWidth)
{
    public const byte Selected = (byte)':';
    public const byte Context = (byte)'-';

    private readonly Palette? _colors = settings.Colors;
    private byte[]? _name;
    private byte[]? _separator;
    private bool _hasGroup;
    private bool _owesHeading = settings.Heading;

    public FileOutput Output => output;

    public PrintSettings Settings => settings;

    /// <summary>Whether anything may come before a line.</summary>
    public bool HasPrefix => showsName || settings.LineNumbers || settings.ByteOffsets || settings.Column || settings.Heading;

    /// <summary>Starts a group of lines that does not follow on from the last.</summary>
    public void BeginGroup()
    {
        if (settings.GroupSeparator is null)
        {
            return;
        }

        Color color = _colors?.Separator ?? Color.None;
        _separator ??= [.. color.On, .. SystemText.ToBytes(settings.GroupSeparator), .. color.Off, (byte)'\n'];
        if (_hasGroup)
        {
            output.Write(_separator);
        }
        else if (!settings.Heading)
        {
            output.Separator = _separator;
        }

        _hasGroup = true;
    }

    /// <summary>The name, line number, column and offset, as far as they are asked for, each followed by the mark.</summary>
    public void WritePrefix(Place place, byte mark, bool isEmpty = false)
    {
        if (_owesHeading)
        {
            WriteHeading();
        }
        else if (!settings.Heading)
        {
            WriteNamePrefix(mark);
        }

        if (settings.LineNumbers)
        {
            WriteField(place.Line, _colors?.LineNumber, mark);
        }

        if (settings.Column && place.Column > 0)
        {
            WriteField(place.Column, _colors?.LineNumber, mark);
        }

        if (settings.ByteOffsets)
        {
            WriteField(place.Offset, _colors?.ByteOffset, mark);
        }

        if (settings.InitialTab && HasPrefix && !isEmpty)
        {
            output.Write((byte)'\t');
        }
    }

    /// <summary>A match as <c>-o</c> prints it.</summary>
    public void WriteMatchLine(Place place, byte mark, ReadOnlySpan<byte> match)
    {
        WritePrefix(place, mark);
        if (match.Length > settings.MaxColumns)
        {
            WriteOmission(mark, matches: 0);
            return;
        }

        if (settings.Hex)
        {
            byte[] digits = new byte[2 * match.Length];
            Convert.TryToHexStringLower(match, digits, out _);
            match = digits;
        }

        Write(match, mark == Selected ? _colors?.SelectedMatch : _colors?.ContextMatch);
        output.Write(settings.Terminator);
    }

    /// <summary>What stands in for a line that is too long, in ripgrep's words.</summary>
    public void WriteOmission(byte mark, int matches)
    {
        if (matches > 0)
        {
            output.Write("[Omitted long line with "u8);
            output.WriteNumber(matches);
            output.Write(" matches]"u8);
        }
        else
        {
            output.Write(mark == Selected ? "[Omitted long matching line]"u8 : "[Omitted long context line]"u8);
        }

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

    public void Write(ReadOnlySpan<byte> text, Color? color)
    {
        if (color is null)
        {
            output.Write(text);
            return;
        }

        output.Write(color.On);
        output.Write(text);
        output.Write(color.Off);
    }

    private void WriteHeading()
    {
        (_owesHeading, output.FollowsBlankLine) = (false, true);
        if (showsName)
        {
            WriteNameLine();
        }
    }

    private void WriteName() => Write(_name ??= SystemText.ToBytes(name), _colors?.Name);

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
            Write([mark], _colors?.Separator);
        }
    }

    private void WriteField(long number, Color? color, byte mark)
    {
        if (color is null && numberWidth == 0)
        {
            output.WriteNumber(number);
            output.Write(mark);
            return;
        }

        Span<byte> digits = stackalloc byte[20];
        number.TryFormat(digits, out int length, provider: null);
        Span<byte> field = stackalloc byte[Math.Max(length, numberWidth)];
        field.Fill((byte)' ');
        digits[..length].CopyTo(field[^length..]);
        Write(field, color);
        Write([mark], _colors?.Separator);
    }
}
