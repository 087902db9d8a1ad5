using System.Runtime.InteropServices;
using System.Text;
using Lodestone.Text;

namespace Lodestone.Fingerprints;

/// <summary>A word's number in the <see cref="Vocabulary"/>, and where it stands in its text.</summary>
internal readonly record struct Word(int Number, int Start, int End)
{
    public ReadOnlySpan<char> In(string text) => text.AsSpan(Start..End);
}

/// <summary>What was met in splitting a text that may be a disguise.</summary>
internal sealed class Oddities
{
    /// <summary>The indexes of the words with an invisible character inside.</summary>
    public List<int> Gapped { get; } = [];

    /// <summary>The words that a filler follows in place of a space, and the runs that were stored backwards.</summary>
    public List<Range> Marked { get; } = [];

    public bool MayHoldLookAlikes { get; set; }
}

/// <summary>Splits texts into words, spelled without case, accents, ligatures or silent characters.</summary>
internal sealed class WordSplitter(Vocabulary vocabulary)
{
    private readonly List<Word> _words = [];
    private readonly Dictionary<string, int> _tokenNumbers = [];
    private Oddities _oddities = new();
    private char[] _spelling = new char[64];
    private int _length;
    private int _start;
    private int _end;
    private bool _isCharacter;
    private bool _splitsAtGaps;

    // Where the first invisible character stands since the word began.
    private int _firstGap = int.MaxValue;

    public (Word[] Words, Oddities Oddities) Split(string text, IReadOnlyList<CodeToken> tokens)
    {
        Begin();
        int at = 0;
        foreach (CodeToken token in tokens)
        {
            SplitProse(text, at, token.Start);
            at = token.End;
            if (token.Spelling is not null)
            {
                _words.Add(new Word(NumberOfToken(token.Spelling), token.Start, token.End));
            }
        }

        SplitProse(text, at, text.Length);
        return ([.. _words], _oddities);
    }

    /// <summary>The fragments that a word's invisible characters leave of it.</summary>
    public List<Word> SplitAtGaps(string text, Word word)
    {
        Begin(splitsAtGaps: true);
        SplitProse(text, word.Start, word.End);
        return [.. _words];
    }

    /// <summary>The number of a single word.</summary>
    public int NumberOf(string word)
    {
        Begin();
        SplitProse(word, 0, word.Length);
        return _words[0].Number;
    }

    private void Begin(bool splitsAtGaps = false)
    {
        _words.Clear();
        (_oddities, _splitsAtGaps) = (new Oddities(), splitsAtGaps);
    }

    private int NumberOfToken(string spelling)
    {
        // No word has a space, so the keyword "for" is not the English word.
        ref int number = ref CollectionsMarshal.GetValueRefOrAddDefault(_tokenNumbers, spelling, out bool isKnown);
        return isKnown ? number : number = vocabulary.Add(" " + spelling, WordKind.Token);
    }

    private void SplitProse(string whole, int start, int end)
    {
        ReadOnlySpan<char> text = whole.AsSpan(0, end);
        for (int at = start; at < text.Length;)
        {
            char unit = text[at];
            if (char.IsAsciiLetterOrDigit(unit))
            {
                at = TakeAscii(text, at);
            }
            else if (char.IsAscii(unit) && unit is not ('\'' or '`'))
            {
                EndWord();
                at++;
            }
            else
            {
                at = TakeAny(text, at);
            }
        }

        EndWord();
    }

    private int TakeAscii(ReadOnlySpan<char> text, int at)
    {
        StartOrContinue(at, isCharacter: false);
        for (; at < text.Length && char.IsAsciiLetterOrDigit(text[at]); at++)
        {
            MakeRoom();

            // The bit that makes a letter small is already set in a digit.
            _spelling[_length++] = (char)(text[at] | 0x20);
        }

        return _end = at;
    }

    private int TakeAny(ReadOnlySpan<char> text, int at)
    {
        Rune.DecodeFromUtf16(text[at..], out Rune rune, out int length);
        if (Letters.IsFiller(rune.Value) || (_splitsAtGaps && Letters.IsInvisible(rune.Value)))
        {
            if (_length > 0 && Letters.IsEuropean(text[_start]))
            {
                _oddities.Marked.Add(_start.._end);
            }

            EndWord();
            return at + length;
        }

        _oddities.MayHoldLookAlikes = _oddities.MayHoldLookAlikes || LookAlikes.MayDeceive(rune.Value);
        ReadOnlySpan<int> parts = Letters.Decompose(rune.Value, stackalloc int[3]);
        if (parts.IsEmpty)
        {
            Take(rune.Value, at, at + length);
        }

        foreach (int part in parts)
        {
            Take(part, at, at + length);
        }

        return at + length;
    }

    private void Take(int codePoint, int start, int end)
    {
        LetterKind kind = Letters.KindOf(codePoint);
        switch (kind)
        {
            case LetterKind.Separator:
                EndWord();
                break;
            case LetterKind.Letter or LetterKind.Character:
                StartOrContinue(start, kind == LetterKind.Character);
                Spell(codePoint);
                _end = end;
                break;
            case LetterKind.Mark when _length > 0:
                Spell(codePoint);
                _end = end;
                break;
            case LetterKind.Accent:
                _end = end;
                break;
            case LetterKind.Silent when _length > 0 && Letters.IsInvisible(codePoint):
                _firstGap = Math.Min(_firstGap, start);
                break;
        }
    }

    private void StartOrContinue(int start, bool isCharacter)
    {
        if (isCharacter || _isCharacter)
        {
            EndWord();
        }

        if (_length == 0)
        {
            (_start, _isCharacter) = (start, isCharacter);
        }
    }

    private void Spell(int codePoint)
    {
        MakeRoom();
        _length += new Rune(CaseFolding.Fold(codePoint)).EncodeToUtf16(_spelling.AsSpan(_length));
    }

    private void MakeRoom()
    {
        if (_length + 2 > _spelling.Length)
        {
            Array.Resize(ref _spelling, (int)Math.Min(Array.MaxLength, 2L * _spelling.Length));
        }
    }

    private void EndWord()
    {
        if (_length > 0)
        {
            if (_firstGap < _end && !_isCharacter)
            {
                _oddities.Gapped.Add(_words.Count);
            }

            int number = vocabulary.Add(_spelling.AsSpan(0, _length), _isCharacter ? WordKind.Character : WordKind.Word);
            _words.Add(new Word(number, _start, _end));
            (_length, _firstGap) = (0, int.MaxValue);
        }
    }
}
