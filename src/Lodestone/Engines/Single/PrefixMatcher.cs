using System.Numerics;
using System.Runtime.InteropServices;
using Lodestone.Engines.Shared;
using Lodestone.Text;

namespace Lodestone.Engines.Single;

/// <summary>
/// Knuth–Morris–Pratt over case-folded symbols. It remembers how much of the pattern the text ends with, so it can
/// answer after every unit in constant amortised time, where a finder would look at a whole match's length again.
/// Its tables are pooled, and <see cref="Release"/> gives them back.
/// </summary>
internal struct PrefixMatcher<T>
    where T : unmanaged, IBinaryInteger<T>
{
    private readonly FinderOptions _options;
    private readonly BoundaryRule<T> _rule;
    private readonly int _length;
    private ScratchArray<int> _symbols;

    // _borders[n] is the length of the longest proper prefix of the first n symbols that is also their suffix.
    private ScratchArray<int> _borders;

    // A pattern that starts with half a surrogate pair must equal the text there exactly, although the text's own
    // symbol is folded with the half before it. Such a unit is left out of the symbols (_lead is 1) and checked apart.
    private readonly int _lead;
    private readonly T _firstUnit;

    // The _matched symbols between these offsets equal the pattern's first.
    private long _start;
    private long _end;
    private int _matched;

    public PrefixMatcher(ReadOnlySpan<T> pattern, FinderOptions options)
    {
        _options = options;
        _rule = BoundaryRule<T>.For(options);
        _firstUnit = pattern[0];
        _lead = options.Case == CaseMatching.IgnoreUnicode && char.IsLowSurrogate((char)int.CreateTruncating(pattern[0])) ? 1 : 0;
        int[] symbols = _symbols.Reserve(pattern.Length);
        for (int index = _lead; index < pattern.Length;)
        {
            symbols[_length++] = ReadSymbol(pattern, ref index);
        }

        int[] borders = _borders.Reserve(_length + 2);
        (borders[0], borders[1]) = (0, 0);
        for (int count = 1; count < _length; count++)
        {
            borders[count + 1] = Extend(borders[count], symbols[count]);
        }

        RestartAt(0);
    }

    /// <summary>No match that is still to be found starts before this offset.</summary>
    public readonly long SettledOffset => _start - _lead;

    public long SymbolsRead { get; private set; }

    public void RestartAt(long offset) => (_start, _end, _matched) = (offset + _lead, offset + _lead, 0);

    public void Release()
    {
        _symbols.Trim();
        _borders.Trim();
    }

    /// <summary>Gives up the match that is under way for the next later one. False if none is.</summary>
    public bool TryShorten(ReadOnlySpan<T> window, long origin)
    {
        bool isUnderWay = _matched > 0;
        KeepLast(_borders.Items[_matched], window, origin);
        return isUnderWay;
    }

    /// <summary>Reads on to the next certain match.</summary>
    /// <param name="window">The text, with context before <see cref="SettledOffset"/>.</param>
    /// <param name="origin">The offset of its first unit.</param>
    /// <param name="comparable">How much of it can be compared with the pattern.</param>
    /// <param name="lastCertainEnd">The last index at which a match can end, whatever follows the window.</param>
    /// <param name="match">The match, by its index in the window.</param>
    public bool TryFindNext(ReadOnlySpan<T> window, long origin, int comparable, int lastCertainEnd, out PatternMatch match)
    {
        match = default;
        while (true)
        {
            int end = (int)(_end - origin);
            if (_matched < _length)
            {
                if (end >= comparable)
                {
                    return false;
                }

                int symbol = ReadSymbol(window, ref end);
                _end = origin + end;
                int extended = Extend(_matched++, symbol);
                KeepLast(extended, window, origin);
                continue;
            }

            if (end > lastCertainEnd)
            {
                return false;
            }

            int start = (int)(SettledOffset - origin);
            bool isMatch = (_lead == 0 || window[start] == _firstUnit) && _rule.Allows(window, start, end - start);
            if (isMatch && _options.Kind != MatchKind.Overlapping)
            {
                RestartAt(_end);
            }
            else
            {
                KeepLast(_borders.Items[_matched], window, origin);
            }

            if (isMatch)
            {
                match = new PatternMatch(start, end - start, 0);
                return true;
            }
        }
    }

    /// <summary>How many symbols match once one more has followed <paramref name="matched"/> matching ones.</summary>
    private readonly int Extend(int matched, int symbol)
    {
        (int[] symbols, int[] borders) = (_symbols.Items, _borders.Items);
        while (matched > 0 && symbols[matched] != symbol)
        {
            matched = borders[matched];
        }

        return symbols[matched] == symbol ? matched + 1 : 0;
    }

    /// <summary>Moves the start on until only so many symbols are left. They differ in length, so it reads through them.</summary>
    private void KeepLast(int symbols, ReadOnlySpan<T> window, long origin)
    {
        int start = (int)(_start - origin);
        for (; _matched > symbols; _matched--)
        {
            ReadSymbol(window, ref start);
        }

        _start = origin + start;
    }

    /// <summary>Reads one unit, or one character of folded UTF-8, as a number that is equal for what the case rule equates.</summary>
    private int ReadSymbol(ReadOnlySpan<T> text, ref int index)
    {
        SymbolsRead++;
        int unit = int.CreateTruncating(text[index++]);
        if (_options.Case == CaseMatching.Exact || (_options.Case == CaseMatching.IgnoreAscii && unit >= 0x80))
        {
            return unit;
        }

        if (typeof(T) == typeof(char))
        {
            char before = index > 1 ? (char)int.CreateTruncating(text[index - 2]) : default;
            return CaseFolding.Fold(char.IsSurrogatePair(before, (char)unit) ? char.ConvertToUtf32(before, (char)unit) : unit);
        }

        index--;
        return Caseless.FoldNext(MemoryMarshal.AsBytes(text), ref index);
    }
}
