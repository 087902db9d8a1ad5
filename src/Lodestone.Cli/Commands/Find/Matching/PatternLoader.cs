using System.Buffers;
using System.Text;
using System.Text.Unicode;
using Lodestone.Cli.Commands.Find.Reading;
using Lodestone.Cli.Files;
using Lodestone.Cli.Formats.Archives;
using Lodestone.Cli.Formats.Encodings;
using Lodestone.Cli.Shell;

namespace Lodestone.Cli.Commands.Find.Matching;

/// <summary>Gathers the patterns of <c>-e</c> and <c>-f</c>. A file is read a block at a time and never held whole.</summary>
internal sealed class PatternLoader(PatternSettings settings, byte terminator, Terminal terminal)
{
    private const int SampleSize = 4096;

    private readonly PatternSet _patterns = new(terminator);
    private readonly ReadSettings _reading = settings.Reading;
    private int _line;

    /// <summary>The first line of the file in hand whose pattern ends with a blank, or 0.</summary>
    private int _lineWithBlank;

    public PatternSet Load()
    {
        foreach (PatternSource source in settings.Sources)
        {
            if (source.IsFile)
            {
                AddFile(source.Value);
            }
            else
            {
                AddArgument(SystemText.ToBytes(source.Value));
            }
        }

        return _patterns;
    }

    private void AddArgument(ReadOnlySpan<byte> argument)
    {
        if (settings.Hex)
        {
            AddHex(argument, null);
        }
        else if (settings.Multiline)
        {
            _patterns.Add(argument);
        }
        else
        {
            foreach (Range line in argument.Split((byte)'\n'))
            {
                _patterns.Add(argument[line]);
            }
        }
    }

    private void AddFile(string path)
    {
        using InputFile file = terminal.Open(path);
        var packed = new PeekableStream(file);
        using PeekableStream bytes = _reading.Decompress ? Compression.Unpack(packed, file.Name) : packed;
        if (!_reading.Raw && Compression.FormatOf(bytes.Peek(SampleSize)) is string format)
        {
            throw new InputException(file.Name, EncodingHints.Packed(format, _reading.Decompress));
        }

        (_line, _lineWithBlank) = (0, 0);
        _patterns.Replacements = settings.IsTable ? new ReplacementTable(file.Name) : null;
        using Stream text = _reading.Raw && !settings.Hex ? bytes : Decoded(bytes);
        if (file.Status.Length > SampleSize && !settings.Hex)
        {
            SetRoomAside(file.Status.Length, bytes.Peek(SampleSize));
        }

        var block = new Block();
        var reader = new SerialReader(text, file.Name, block);
        var shape = new BlockShape((byte)'\n', 0, MatchesSpanLines: false) { WholeLines = true };
        string? doubt = null;
        while (!block.IsLast)
        {
            reader.ReadMore();
            if (reader.TryCut(shape))
            {
                ReadOnlySpan<byte> lines = block.Fault is null ? block.Text[block.Start..block.End] : throw block.Fault;
                AddLines(lines, file.Name);
                doubt ??= _reading.Raw ? null : DoubtAbout(lines, isFirstBlock: block.Start == 0);
            }
        }

        doubt ??= _patterns.Replacements?.Doubt;
        doubt ??= _lineWithBlank > 0 ? $"line {_lineWithBlank}: the pattern ends with a blank, which must match too" : null;
        if (doubt is not null && settings.Warns)
        {
            terminal.Warn(file.Name, doubt);
        }
    }

    private static string? DoubtAbout(ReadOnlySpan<byte> lines, bool isFirstBlock)
    {
        if (!Utf8.IsValid(lines))
        {
            return "these patterns are not UTF-8, so they will not match text that is; "
                + "save them as UTF-8, or name their encoding with --encoding";
        }

        bool isOneLine = isFirstBlock && EncodingHints.HasOnlyCarriageReturns(lines);
        return isOneLine ? "its lines end with CR alone, so it is read as one pattern" : null;
    }

    /// <summary>A list of patterns is often typed anew as UTF-8, so <c>--encoding</c> is applied only to one that is not.</summary>
    private Stream Decoded(PeekableStream bytes)
    {
        Encoding? encoding = TextEncodings.SkipMark(bytes, out _) ?? TextEncodings.FromWideGuess(bytes.Peek(SampleSize));
        if (encoding is null && _reading.Encoding is not null)
        {
            int size = SampleSize;
            while (size < BlockShape.LongestLine && bytes.Peek(size) is var start && start.Length == size && Utf8Shape.Holds(start, 0))
            {
                size *= 2;
            }

            ReadOnlySpan<byte> seen = bytes.Peek(size);
            encoding = (seen.Length == size ? Utf8Shape.Holds(seen, 0) : Utf8.IsValid(seen)) ? null : _reading.Encoding;
        }

        return encoding is null or UTF8Encoding ? bytes : new DecodedStream(bytes, encoding, null);
    }

    private void SetRoomAside(long fileLength, ReadOnlySpan<byte> sample)
    {
        // Room that is never written to costs no memory, so the guess errs upwards; the list itself enforces the limits.
        long length = Math.Min(fileLength, 1_000_000_000);
        long lines = length * (sample.Count((byte)'\n') + 2) / Math.Max(1, sample.Length);
        _patterns.Expect((int)Math.Min(lines + (lines / 8), 50_000_000), (int)length);
    }

    private void AddLines(ReadOnlySpan<byte> lines, string name)
    {
        while (!lines.IsEmpty)
        {
            int end = lines.IndexOf((byte)'\n');
            ReadOnlySpan<byte> line = lines[..end];
            lines = lines[(end + 1)..];
            _line++;
            if (_reading.Raw && !settings.Hex && !settings.IsTable)
            {
                _patterns.Add(line);
                continue;
            }

            line = line.EndsWith((byte)'\r') ? line[..^1] : line;
            bool isEmptyRow = settings.IsTable && (!line.ContainsAnyExcept((byte)'\t') || !line.ContainsAnyExcept((byte)' '));
            if (!settings.Hex && !line.IsEmpty && !isEmptyRow)
            {
                line = _patterns.Replacements is ReplacementTable table ? table.Add(line, _line) : line;
                bool endsWithBlank = line is [.., (byte)' ' or (byte)'\t'] or [.., 0xC2, 0xA0] or [.., 0xE3, 0x80, 0x80];
                _lineWithBlank = _lineWithBlank == 0 && endsWithBlank ? _line : _lineWithBlank;
                _patterns.Add(line);
            }
            else if (settings.Hex && line.ContainsAnyExcept(" \t"u8))
            {
                AddHex(line, name);
            }
        }
    }

    private void AddHex(ReadOnlySpan<byte> spelling, string? fileName)
    {
        byte[] pattern = new byte[spelling.Length / 2];
        int length = 0;
        foreach (Range group in spelling.SplitAny(" \t\r\n"u8))
        {
            // Each group is whole bytes: "a 7" is more likely a slip than a way to write a7.
            if (Convert.FromHexString(spelling[group], pattern.AsSpan(length), out _, out int written) != OperationStatus.Done)
            {
                string shown = VisibleText.Escape(spelling[..Math.Min(spelling.Length, 80)]);
                string fault = $"'{shown}' is not hexadecimal: --hex takes pairs of digits, as in '7f 45 4c 46'";
                throw fileName is null ? new CommandException(fault) : new InputException(fileName, fault);
            }

            length += written;
        }

        if (length == 0)
        {
            throw new CommandException("a --hex pattern needs at least one byte");
        }

        _patterns.Add(pattern.AsSpan(0, length), spelling);
    }
}
