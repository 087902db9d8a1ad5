using System.Globalization;

namespace Lodestone.Cli.Formats.Code;

internal enum LexemeKind
{
    Word,
    Number,
    String,
    Symbol,
    Comment,
}

/// <summary>A piece of source code, and whether it is the first on its line.</summary>
internal readonly record struct Lexeme(LexemeKind Kind, int Start, int End, bool StartsLine);

/// <summary>Splits source code into lexemes, in linear time. Code that does not compile is split as far as it goes.</summary>
internal ref struct Lexer(ReadOnlySpan<char> text, Language language)
{
    private const int DeepestInterpolation = 16;

    // A regular expression or a raw string's delimiter is sought no further than this.
    private const int LongestExpression = 500;
    private const int LongestDelimiter = 17;

    private static readonly string[] Operators = "=== !== == != <= >= && || ++ -- += -= *= /= %= -> => :: << ** //".Split(' ');

    private readonly ReadOnlySpan<char> _text = text;
    private int _at;

    // Whether a value has just ended, so that a slash divides.
    private bool _followsValue;

    private readonly ReadOnlySpan<char> Rest => _text[_at..];

    public List<Lexeme> Split()
    {
        var lexemes = new List<Lexeme>();
        for (bool startsLine = true; _at < _text.Length;)
        {
            char first = _text[_at];
            bool isInvisible = char.GetUnicodeCategory(first) is UnicodeCategory.Format or UnicodeCategory.Control;
            if (char.IsWhiteSpace(first) || isInvisible || first == '\\')
            {
                startsLine |= first is '\n' or '\r';
                _at++;
                continue;
            }

            int start = _at;
            LexemeKind kind = Read(startsLine);
            lexemes.Add(new Lexeme(kind, start, _at, startsLine));
            if (kind != LexemeKind.Comment)
            {
                bool opensValue = kind == LexemeKind.Symbol ? first is not (')' or ']' or '<') : _text[start.._at] is "return" or "case";
                (startsLine, _followsValue) = (false, !opensValue);
            }
        }

        return lexemes;
    }

    private static bool IsInWord(char unit) =>
        char.IsLetterOrDigit(unit) || unit is '_' or '$' || (unit > 0x7F && !char.IsWhiteSpace(unit));

    private LexemeKind Read(bool startsLine)
    {
        if (TryComment(startsLine))
        {
            return LexemeKind.Comment;
        }

        if (TryString(depth: 0) || TryRegularExpression())
        {
            return LexemeKind.String;
        }

        if (Rest is [>= '0' and <= '9', ..] or ['.', >= '0' and <= '9', ..])
        {
            ReadNumber();
            return LexemeKind.Number;
        }

        // In C#, an @ makes a name of a keyword.
        int start = _at;
        _at += Rest is ['@', var next, ..] && IsInWord(next) && language.Has(Syntax.MarkedStrings) ? 1 : 0;
        while (_at < _text.Length && IsInWord(_text[_at]))
        {
            _at++;
        }

        if (_at > start)
        {
            return LexemeKind.Word;
        }

        _at += SymbolLength();
        return LexemeKind.Symbol;
    }

    private readonly int SymbolLength()
    {
        foreach (string symbol in Operators)
        {
            if (symbol[0] == _text[_at] && Rest.StartsWith(symbol))
            {
                return symbol.Length;
            }
        }

        return 1;
    }

    private void ReadNumber()
    {
        // An exponent has a sign, and C++ parts digits with an apostrophe.
        for (_at++; _at < _text.Length; _at++)
        {
            bool isSign = _text[_at] is '+' or '-' && _text[_at - 1] is 'e' or 'E';
            bool endsInPoint = Rest is ['.', ..] and not [_, '.' or (>= 'A' and <= 'z'), ..];
            bool isPoint = endsInPoint || Rest is ['.' or '\'', >= '0' and <= '9', ..];
            if (!IsInWord(_text[_at]) && !isSign && !isPoint)
            {
                return;
            }
        }
    }

    private bool TryComment(bool startsLine)
    {
        bool isHash = _text[_at] == '#';
        bool isLineComment = language.Has(Syntax.HashComments) ? isHash : Rest.StartsWith("//") || (_at == 0 && Rest.StartsWith("#!"));
        if (isLineComment || (isHash && startsLine && language.Has(Syntax.Directives) && IsIdleDirective(Rest[1..].TrimStart(" \t"))))
        {
            _at += Rest.IndexOfAny('\n', '\r') is >= 0 and int length ? length : Rest.Length;
            return true;
        }

        if (!language.Has(Syntax.HashComments) && Rest.StartsWith("/*"))
        {
            _at += 2;
            SkipPast("*/");
            return true;
        }

        return false;
    }

    private static bool IsIdleDirective(ReadOnlySpan<char> directive) =>
        directive.StartsWith("include") || directive.StartsWith("pragma") || directive.StartsWith("region")
            || directive.StartsWith("endregion");

    private void SkipPast(scoped ReadOnlySpan<char> end) =>
        _at += Rest.IndexOf(end) is >= 0 and int length ? length + end.Length : Rest.Length;

    private bool TryString(int depth)
    {
        ReadOnlySpan<char> start = Rest[..Math.Min(Rest.Length, 4)];
        string prefixes = language.Has(Syntax.HashComments) ? "rRbBuUfF" : language.Has(Syntax.Directives) ? "LuU8R$@" : "";
        int length = start.IndexOfAnyExcept(prefixes);
        if (length < 0 || !(start[length] is '"' or '\'' || (start[length] == '`' && language.Has(Syntax.ScriptLiterals))))
        {
            return false;
        }

        ReadOnlySpan<char> prefix = start[..length];
        char quote = start[length];
        _at += length;
        bool isTriple = language.Has(Syntax.TripleQuotes) && Rest is [_, var second, var third, ..] && second == quote && third == quote;
        bool isRaw = language.Has(Syntax.Directives) && prefix.EndsWith('R');
        if (isRaw && Rest[..Math.Min(Rest.Length, LongestDelimiter)].IndexOf('(') is > 0 and int open)
        {
            SkipPast($"){Rest[1..open]}\"");
        }
        else if (isTriple && !prefix.Contains('@'))
        {
            ReadTripleQuoted(quote);
        }
        else
        {
            ReadQuoted(quote, isVerbatim: prefix.Contains('@'), hasCode: quote == '`' || prefix.Contains('$'), depth);
        }

        return true;
    }

    private void ReadTripleQuoted(char quote)
    {
        ReadOnlySpan<char> end = Rest[..3];
        bool hasEscapes = !language.Has(Syntax.MarkedStrings);
        for (_at += 3; _at < _text.Length && !(_text[_at] == quote && Rest.StartsWith(end));)
        {
            _at += hasEscapes && _text[_at] == '\\' ? 2 : 1;
        }

        _at = Math.Min(_text.Length, _at + 3);
    }

    /// <summary>A string that is left open ends with its line, so that one stray quote does not turn the rest inside out.</summary>
    private void ReadQuoted(char quote, bool isVerbatim, bool hasCode, int depth)
    {
        int braces = 0;
        for (_at++; _at < _text.Length;)
        {
            char unit = _text[_at];
            if (unit is '\n' or '\r' && !isVerbatim && quote != '`')
            {
                return;
            }

            if (braces > 0 && depth < DeepestInterpolation && TryString(depth + 1))
            {
                continue;
            }

            bool escapesItself = unit == quote ? isVerbatim : unit == '{' && braces == 0 && quote != '`';
            bool isDoubled = escapesItself && Rest.Length > 1 && Rest[1] == unit;
            bool opensCode = hasCode && unit == '{' && !isDoubled && (quote != '`' || braces > 0 || _text[_at - 1] == '$');
            braces += opensCode ? 1 : unit == '}' && braces > 0 ? -1 : 0;
            int length = Rest.StartsWith("\\\r\n") ? 3 : isDoubled || (unit == '\\' && !isVerbatim) ? 2 : 1;
            _at = Math.Min(_text.Length, _at + length);
            if (unit == quote && !isDoubled)
            {
                return;
            }
        }
    }

    private bool TryRegularExpression()
    {
        if (_text[_at] != '/' || _followsValue || !language.Has(Syntax.ScriptLiterals))
        {
            return false;
        }

        bool inClass = false;
        for (int end = _at + 1; end < Math.Min(_text.Length, _at + LongestExpression) && _text[end] is not ('\n' or '\r'); end++)
        {
            char unit = _text[end];
            end += unit == '\\' ? 1 : 0;
            inClass = unit == '[' || (inClass && unit != ']');
            if (unit == '/' && !inClass)
            {
                _at = end + 1;
                _at = _text.Length - Rest.TrimStart("dgimsuvy").Length;
                return true;
            }
        }

        return false;
    }
}
