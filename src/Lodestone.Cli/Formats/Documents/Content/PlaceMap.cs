namespace Lodestone.Cli.Formats.Documents.Content;

/// <summary>Says in which line, paragraph or page of its file an offset of a document's text lies.</summary>
internal sealed class PlaceMap(string unit)
{
    private readonly List<int> _offsets = [];
    private readonly List<int> _numbers = [];

    public string Unit => unit;

    public static PlaceMap OfLines(string text)
    {
        var lines = new PlaceMap("line");
        for (int start = 0, line = 1; ; line++)
        {
            lines.Mark(start, line);
            int length = text.AsSpan(start).IndexOfAny('\n', '\r');
            if (length < 0)
            {
                return lines;
            }

            start += length + (text.AsSpan(start + length).StartsWith("\r\n") ? 2 : 1);
        }
    }

    /// <summary>Notes that the text from an offset on, which is not before the last one, comes from the place with this number.</summary>
    public void Mark(int offset, int number)
    {
        if (_offsets.Count > 0 && _offsets[^1] == offset)
        {
            _numbers[^1] = number;
        }
        else if (_numbers.Count == 0 || _numbers[^1] != number)
        {
            _offsets.Add(offset);
            _numbers.Add(number);
        }
    }

    public int NumberAt(int offset)
    {
        int found = _offsets.BinarySearch(offset);
        return found == ~0 ? 1 : _numbers[found >= 0 ? found : ~found - 1];
    }
}
