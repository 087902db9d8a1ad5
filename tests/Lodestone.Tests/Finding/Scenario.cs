using System.Numerics;
using System.Text;

namespace Lodestone.Tests.Finding;

/// <summary>Patterns and a text made from one seed, rich in matches, near misses and repetition.</summary>
internal sealed class Scenario<T>
    where T : unmanaged, IBinaryInteger<T>
{
    // Pieces between bars. They include case pairs of unequal UTF-8 length, and look-alikes that are no pair.
    private static readonly string[] Alphabets =
    [
        "a|b", "a|A", "a|a|a|a|a|a|a|b", "\0|\0|\0|\u0001", "A|C|G|T", "a|b|A|B| ", "a|@|`|[|{|z|Z|_|-",
        "e|t|a|o|i|n|s|h|r|d|l|u|E|T| | |.|7", "в|В|ᲀ|о|О|ᲂ|р|Р| ", "ɐ|Ɐ|ⱥ|Ⱥ|k|K|\u212A|ſ|s|ı|İ|i|-", "σ|ς|Σ|µ|μ|Μ|ι|\u0345|\u1FBE|\u0301|,",
        "𐐀|𐐨|𐐁|😀|a|中| ", "𐐀|𐐨", "\u0161|a|\u6100|\u0141|A|\u00E1|\u00C1",
    ];

    private readonly Random _random;
    private readonly T[][] _pieces;

    /// <summary>A longest pattern of 0 makes every pattern a single piece.</summary>
    public Scenario(int seed, int patternCount, int longestPattern, int longestText)
    {
        _random = new Random(seed);
        List<T[]> pieces = [.. Alphabets[_random.Next(Alphabets.Length)].Split('|').Select(Encode)];
        if (_random.Next(4) == 0)
        {
            // Halves of characters.
            pieces.AddRange([.. pieces.Where(piece => piece.Length > 1).Take(3).SelectMany(piece => new[] { piece[..1], piece[1..] }), [T.AllBitsSet]]);
        }

        _pieces = [.. pieces];
        Options = Agreement.AllOptions.ElementAt(_random.Next(27));
        Options = _random.Next(2) == 0 ? Options with { Boundary = WordBoundary.None } : Options;

        T[][] sequence = Sequence(_random.Next(longestText + 1));
        Text = [.. sequence.SelectMany(piece => piece)];
        int shortest = Spread(longestPattern);
        int Length() => longestPattern == 0 ? 1 : _random.Next(3) == 0 ? Spread(longestPattern) : shortest + _random.Next(3);
        Patterns = [.. Enumerable.Range(0, patternCount).Select(_ => Pattern(sequence, Length()))];
    }

    public FinderOptions Options { get; }

    public T[] Text { get; }

    public T[][] Patterns { get; }

    public static T[] Encode(string text) => (T[])(object)(typeof(T) == typeof(byte) ? Encoding.UTF8.GetBytes(text) : text.ToCharArray());

    private T[] AnyPiece() => _pieces[_random.Next(_pieces.Length)];

    // From 1 to the most, each order of magnitude as likely as another.
    private int Spread(int most) => (int)Math.Pow(most + 1, _random.NextDouble());

    /// <summary>Random stretches, runs of a short period, and copies of what came before.</summary>
    private T[][] Sequence(int length)
    {
        List<T[]> sequence = [];
        int repetition = _random.Next(4);
        while (sequence.Count < length)
        {
            int distance = sequence.Count > 0 && _random.Next(3) < repetition ? Spread(sequence.Count) : 0;
            for (int left = Spread(length); left > 0 && sequence.Count < length; left--)
            {
                sequence.Add(distance > 0 ? sequence[^distance] : AnyPiece());
            }

            sequence.Add(AnyPiece());
        }

        return [.. sequence];
    }

    private T[] Pattern(T[][] sequence, int length)
    {
        int start = _random.Next(8) switch { 0 => 0, 1 => Math.Max(0, sequence.Length - length), _ => _random.Next(sequence.Length) };
        T[][] pieces = [.. Enumerable.Range(start, length).Select(at => at < sequence.Length ? sequence[at] : AnyPiece())];
        if (_random.Next(3) == 0)
        {
            pieces[_random.Next(length)] = AnyPiece();
        }

        return [.. pieces.SelectMany(piece => piece)];
    }
}
