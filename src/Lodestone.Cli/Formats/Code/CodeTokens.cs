using Lodestone.Fingerprints;

namespace Lodestone.Cli.Formats.Code;

/// <summary>
/// Spells source code so that what is cheap to change does not show. Comments, imports and layout are dropped, and the
/// author's own names are all alike, as are numbers and strings. Names from the standard library keep their spelling: a
/// copy keeps them, and independent authors choose differently.
/// </summary>
internal sealed class CodeTokens
{
    private const string Name = "name";

    private readonly Language _language;
    private readonly List<Lexeme> _lexemes;

    // Of each word and symbol its characters; of a literal, its kind.
    private readonly string[] _spellings;

    private CodeTokens(List<Lexeme> lexemes, ReadOnlySpan<char> code, Language language)
    {
        (_language, _lexemes, _spellings) = (language, lexemes, new string[lexemes.Count]);
        var known = new HashSet<string>().GetAlternateLookup<ReadOnlySpan<char>>();
        foreach ((int index, Lexeme lexeme) in lexemes.Index())
        {
            ReadOnlySpan<char> spelling = lexeme.Kind switch
            {
                LexemeKind.Number => "0",
                LexemeKind.String => "\"\"",
                _ => code[lexeme.Start..lexeme.End],
            };
            known.Add(spelling);
            known.TryGetValue(spelling, out _spellings[index]!);
        }
    }

    /// <summary>Adds the tokens of some code to a list. They cover all of it but blank space.</summary>
    /// <param name="code">The code.</param>
    /// <param name="language">Its language.</param>
    /// <param name="offset">Where the code starts in the text that the tokens are to point into.</param>
    /// <param name="tokens">The list.</param>
    public static void AddTo(ReadOnlySpan<char> code, Language language, int offset, List<CodeToken> tokens)
    {
        List<Lexeme> lexemes = new Lexer(code, language).Split();
        lexemes.RemoveAll(lexeme => lexeme.Kind == LexemeKind.Comment);
        int covered = 0;
        foreach ((Lexeme lexeme, string spelling) in new CodeTokens(lexemes, code, language).Spell())
        {
            Drop(code[covered..lexeme.Start]);
            tokens.Add(new CodeToken(spelling, offset + lexeme.Start, offset + lexeme.End));
            covered = lexeme.End;
        }

        Drop(code[covered..]);

        void Drop(ReadOnlySpan<char> between)
        {
            if (!between.IsWhiteSpace())
            {
                tokens.Add(new CodeToken(null, offset + covered, offset + covered + between.Length));
            }
        }
    }

    private IEnumerable<(Lexeme, string)> Spell()
    {
        HashSet<(string, bool)> ownNames = [.. Enumerable.Range(0, _lexemes.Count).Where(DefinesLibraryName).Select(UseOf)];
        for (int at = 0; at < _lexemes.Count; at++)
        {
            if (EndOfImport(at) is int last)
            {
                at = last;
            }
            else if (!IsLayout(at) && !IsQualifier(at) && !IsDocString(at))
            {
                yield return (_lexemes[at], _lexemes[at].Kind == LexemeKind.Word ? SpellWord(at, ownNames) : _spellings[at]);
            }
        }
    }

    private string SpellWord(int at, HashSet<(string, bool)> ownNames) => _spellings[at] switch
    {
        "true" or "false" or "True" or "False" => "true",
        "let" or "const" or "var" when _language.Has(Syntax.ScriptLiterals) => "let",
        string word when _language.IsKeyword(word) => word,

        // Where the author has a "length" too, the library's is told by what it is asked of.
        string word when _language.IsInLibrary(word) && (!ownNames.Contains(UseOf(at)) || IsAskedOfLibrary(at)) => word,
        _ => Name,
    };

    private string At(int at) => (uint)at < (uint)_spellings.Length ? _spellings[at] : "";

    /// <summary>A variable called size does not hide a function of that name.</summary>
    private (string Name, bool IsCalled) UseOf(int at) => (_spellings[at], At(at + 1) == "(");

    private bool IsAskedOfLibrary(int at) => At(at - 1) is "." or "::"
        && (IsQualifier(at - 2) || (_spellings[at] == "length" && At(at - 2) != "this" && At(at + 1) != "="));

    /// <summary>System.out.println is one choice, and would be half a passage as five tokens.</summary>
    private bool IsQualifier(int at) => At(at) is "." or "::"
        || (At(at + 1) is "." or "::" && At(at) is "System" or "out" or "Console" or "console" or "Math" or "math" or "std");

    /// <summary>Whether the author gives a name of the library a meaning of their own here, as a variable called max.</summary>
    private bool DefinesLibraryName(int at)
    {
        if (!_language.IsInLibrary(_spellings[at]))
        {
            return false;
        }

        (string before, string after) = (At(at - 1), At(at + 1));
        if (before is "." or "->" or "::")
        {
            return after == "=" || (after != "(" && At(at - 2) is "this" or "self");
        }

        bool isTypeName = char.IsUpper(_spellings[at][0]) || _spellings[at] is "string" or "vector" or "std";
        bool followsType = at > 0 && _lexemes[at - 1].Kind == LexemeKind.Word && !_lexemes[at].StartsLine
            && before is not ("return" or "else" or "in" or "if" or "elif" or "while" or "not" or "and" or "or" or "new" or "do" or "with");
        bool isOftenPassed = _spellings[at] is "endl" or "cin" or "cout" or "int" or "float" or "str";
        bool isUsedAsValue = !isOftenPassed && after is not ("(" or "." or "<" or "::");
        return before is "class" or "struct" or "def" or "function" || (!isTypeName && (followsType || isUsedAsValue));
    }

    private bool IsLayout(int at) => _spellings[at] == ";" && _language.Has(Syntax.OptionalSemicolons);

    private bool IsDocString(int at) => _language.Has(Syntax.HashComments)
        && _lexemes[at] is { Kind: LexemeKind.String, StartsLine: true } && EndsLine(at)
        && At(at - 1) is not ("(" or "," or "[" or "=" or "+") && At(at + 1) != ")";

    private bool EndsLine(int at) => at + 1 == _lexemes.Count || _lexemes[at + 1].StartsLine;

    /// <summary>The last lexeme of the import that starts here, if one does.</summary>
    private int? EndOfImport(int at)
    {
        const int Longest = 64;
        if (!_language.OpensImport(_spellings[at]) || !(_lexemes[at].StartsLine || At(at - 1) == ";") || At(at + 1) is "(" or "var" or ".")
        {
            return null;
        }

        for (int end = at, depth = 0; end < Math.Min(_lexemes.Count, at + Longest); end++)
        {
            depth += _spellings[end] is "(" or "{" ? 1 : _spellings[end] is ")" or "}" ? -1 : 0;
            bool endsLine = depth == 0 && EndsLine(end);
            if (_spellings[end] is ";" or "=" || (endsLine && _language.Has(Syntax.OptionalSemicolons)))
            {
                return _spellings[end] == "=" ? null : end;
            }
        }

        return null;
    }
}
