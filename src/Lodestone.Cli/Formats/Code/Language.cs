namespace Lodestone.Cli.Formats.Code;

/// <summary>The ways of writing that differ between the languages.</summary>
[Flags]
internal enum Syntax
{
    None = 0,

    /// <summary>Comments start with #, not with // or /*, and a string that stands alone is one too.</summary>
    HashComments = 1,

    /// <summary>A # starts a line for the preprocessor.</summary>
    Directives = 2,
    TripleQuotes = 4,

    /// <summary>Strings in backticks, and regular expressions between slashes.</summary>
    ScriptLiterals = 8,

    /// <summary>A statement needs no semicolon, so one is layout.</summary>
    OptionalSemicolons = 16,

    /// <summary>A $ before a string puts code between its braces, and an @ turns its escapes off.</summary>
    MarkedStrings = 32,
}

/// <summary>What splitting a programming language into tokens has to know.</summary>
/// <param name="name">Its name as a document's format.</param>
/// <param name="syntax">Its comments and literals.</param>
/// <param name="imports">The words that open a statement which only brings names in.</param>
/// <param name="keywords">Its reserved words.</param>
/// <param name="library">The commonest names of its standard library. Renaming cannot change these.</param>
internal sealed class Language(string name, Syntax syntax, string imports, string keywords, string library)
{
    private const string Shared = "if else for while do switch case default break continue return ";
    private const string Objects = "class new this try catch finally throw static ";
    private const string Types = "void int long short char float double enum const ";
    private const string Access = "public private protected ";
    private const string Mathematics = "sqrt pow abs floor ceil round sin cos log exp min max ";

    // One list serves both, since a header does not say which it is.
    private const string CKeywords = Shared + Objects + Types + Access
        + "unsigned signed struct union typedef sizeof goto extern volatile register inline bool auto delete namespace template "
        + "typename virtual override operator friend constexpr nullptr NULL using";

    private const string CLibrary = Mathematics
        + "printf fprintf sprintf scanf fscanf puts gets fgets getchar putchar malloc calloc realloc free strlen strcmp strcpy "
        + "memset memcpy fopen fclose qsort atoi exit std cout cin cerr endl getline string vector map set pair push_back "
        + "pop_back begin end size empty sort swap insert erase find first second";

    private static readonly Language C = new("c", Syntax.Directives, "using", CKeywords, CLibrary);
    private static readonly Language CPlusPlus = new("c++", Syntax.Directives, "using", CKeywords, CLibrary);

    private static readonly Language CSharp = new(
        "c#",
        Syntax.Directives | Syntax.TripleQuotes | Syntax.MarkedStrings,
        "using",
        Shared + Objects + Types + Access
            + "abstract as async await base bool byte decimal delegate event foreach goto in interface internal is lock namespace "
            + "null object operator out override params readonly ref sbyte sealed string struct typeof uint ulong ushort using var "
            + "virtual yield",
        "Console WriteLine Write ReadLine Parse TryParse Convert ToInt32 ToDouble ToString Math Sqrt Pow Abs Min Max Round Length Count "
            + "List Dictionary HashSet Add Remove Contains ContainsKey Split Join Substring Trim Select Where Sum ToArray ToList Sort");

    private static readonly Language Java = new(
        "java",
        Syntax.TripleQuotes,
        "import package",
        Shared + Objects + Types + Access
            + "abstract assert boolean byte extends final implements instanceof interface null super synchronized throws var",
        Mathematics
            + "System out err in print println printf format Scanner next nextInt nextLong nextDouble nextFloat nextLine hasNext "
            + "close BufferedReader InputStreamReader readLine Math PI random String StringBuilder Integer Double Character parseInt "
            + "parseDouble valueOf toString length charAt substring equals split trim append toCharArray Arrays sort List ArrayList "
            + "Map HashMap Set HashSet add get put remove size isEmpty contains containsKey");

    private static readonly Language JavaScript = new(
        "javascript",
        Syntax.ScriptLiterals | Syntax.OptionalSemicolons,
        "import",
        Shared + Objects
            + "async await const delete export extends function in instanceof let null of super typeof undefined var void yield",
        Mathematics
            + "console document Math JSON Object Array String Number Map Set Promise parseInt parseFloat require length push pop "
            + "shift slice splice split join map filter reduce forEach includes indexOf sort keys querySelector addEventListener then");

    private static readonly Language Python = new(
        "python",
        Syntax.HashComments | Syntax.TripleQuotes | Syntax.OptionalSemicolons,
        "import from",
        "and as assert async await break class continue def del elif else except finally for from global if import in is lambda None "
            + "nonlocal not or pass raise return try while with yield",
        Mathematics
            + "print input len range int float str list dict set tuple sum sorted reversed enumerate zip map open isinstance append "
            + "extend pop split join strip lower upper format items keys values get sort read write");

    private readonly HashSet<string> _imports = [.. imports.Split(' ')];
    private readonly HashSet<string> _keywords = [.. keywords.Split(' ')];
    private readonly HashSet<string> _library = [.. library.Split(' ')];

    public string Name => name;

    /// <param name="extension">In lower case, with its dot.</param>
    public static Language? OfExtension(string extension) => extension switch
    {
        ".c" or ".h" => C,
        ".cc" or ".cpp" or ".cxx" or ".c++" or ".hh" or ".hpp" or ".hxx" or ".ino" => CPlusPlus,
        ".cs" or ".csx" => CSharp,
        ".java" => Java,
        ".js" or ".mjs" or ".cjs" or ".jsx" or ".ts" or ".mts" or ".tsx" => JavaScript,
        ".py" or ".pyw" => Python,
        _ => null,
    };

    /// <summary>The language that a notebook's kernel names, such as python3 or C++17.</summary>
    public static Language? OfName(string name) => name.ToLowerInvariant().TrimEnd("0123456789").ToString() switch
    {
        "c" => C,
        "c++" => CPlusPlus,
        "c#" or "csharp" => CSharp,
        "java" => Java,
        "javascript" or "typescript" => JavaScript,
        "python" or "ipython" => Python,
        _ => null,
    };

    public bool Has(Syntax feature) => (syntax & feature) != 0;

    public bool OpensImport(string word) => _imports.Contains(word);

    public bool IsKeyword(string word) => _keywords.Contains(word);

    public bool IsInLibrary(string word) => _library.Contains(word);
}
