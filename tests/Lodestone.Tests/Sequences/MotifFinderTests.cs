using System.Text;
using Lodestone.Sequences;

namespace Lodestone.Tests.Sequences;

public sealed class MotifFinderTests
{
    private static readonly Dictionary<char, string> Codes = "A:A C:C G:G T:T U:T R:AG Y:CT K:GT M:AC S:CG W:AT B:CGT D:AGT H:ACT V:ACG N:ACGT"
        .Split(' ').ToDictionary(entry => entry[0], entry => entry[2..]);

    [Fact]
    public void MatchesAreThoseOfTheDefinition()
    {
        int compared = 0;
        for (int seed = 0; seed < 1200; seed++)
        {
            var random = new Random(seed);
            var options = new MotifOptions
            {
                IgnoreCase = random.Next(2) == 0,
                Degenerate = random.Next(2) == 0,
                MaxMismatches = random.Next(4) == 0 ? random.Next(12) : random.Next(4),
                OnlyPlusStrand = random.Next(4) == 0,
                SequenceType = (SequenceType)random.Next(4),
            };
            string[] alphabets = ["ACGT", "ACGU", "AC", "ACGTACGTACGTacgtuUNn-\n", "ACDEFGHIKLMNPQRSTVWYq!"];
            string text = random.GetString(alphabets[random.Next(alphabets.Length)], random.Next(100, 250));
            string[] motifs = [.. Enumerable.Range(0, random.Next(1, 5)).Select(_ => DrawMotif(random, text, options))];
            MotifMatch[] expected = [.. Define(text, motifs, options)];
            Assert.True(expected.SequenceEqual(new MotifFinder(motifs, options).Find(Encoding.ASCII.GetBytes(text))), $"seed {seed}");
            compared += expected.Length;
        }

        Assert.True(compared > 20_000, $"only {compared} matches were compared");
    }

    [Fact]
    public void MatchesAcrossTheWindowsOfALongSequenceAreFoundOnce()
    {
        byte[] text = Encoding.ASCII.GetBytes(string.Concat(Enumerable.Repeat("ACC", 50_000)));
        var finder = new MotifFinder(["ACCACCTCCACCACCACC"], new MotifOptions { MaxMismatches = 2 });
        Assert.Equal(Enumerable.Range(0, 50_000 - 5).Select(repeat => new MotifMatch(3 * repeat, 18, 0, false, 1)), finder.Find(text));
    }

    [Fact]
    public void NoMotifsMatchNothing() => Assert.Empty(new MotifFinder(Array.Empty<string>(), new() { MaxMismatches = 1 }).Find("ACGT"u8));

    [Theory]
    [InlineData("", 0, false, "Motif 1 is empty")]
    [InlineData("AC", 2, false, "Motif 1 has 2 letters")]
    [InlineData("A\nC", 0, false, "Motif 1 holds something other")]
    [InlineData("AXC", 0, true, "Motif 1 has 'X'")]
    public void ABadMotifIsNamed(string motif, int mismatches, bool degenerate, string message)
    {
        var options = new MotifOptions { MaxMismatches = mismatches, Degenerate = degenerate };
        Assert.StartsWith(message, Assert.Throws<ArgumentException>(() => new MotifFinder(["ACGT", motif], options)).Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("ACGT", SequenceType.Dna)]
    [InlineData("nnnnacgu", SequenceType.Rna)]
    [InlineData("ACGN.", SequenceType.Unknown)]
    [InlineData("XXXXXXXXXXXXXXXXXXXXXXXXXXXXXXMKLVE", SequenceType.Protein)]
    public void ATypeIsToldByTheLettersThatTell(string sequence, SequenceType type) =>
        Assert.Equal(type, Nucleotides.GuessType(Encoding.ASCII.GetBytes(sequence)));

    private static string DrawMotif(Random random, string text, MotifOptions options)
    {
        int length = options.MaxMismatches + 1 + random.Next(random.Next(2) == 0 ? 8 : 70);
        string found = text.Substring(random.Next(text.Length - length), length);
        string changes = options.Degenerate ? "ACGTUNNRYKMSWBDHVacgtny" : "ACGTUNacgt";
        bool IsAllowed(char letter) => options.Degenerate ? Codes.ContainsKey(char.ToUpperInvariant(letter)) : letter != '\n';
        return string.Concat((random.Next(2) == 0 ? found : OtherStrand(found, isRna: text.Contains('U')))
            .Select(letter => IsAllowed(letter) && random.Next(length) > options.MaxMismatches ? letter : changes[random.Next(changes.Length)]));
    }

    private static IEnumerable<MotifMatch> Define(string text, string[] motifs, MotifOptions options) =>
        from start in Enumerable.Range(0, text.Length)
        from motif in motifs.Index().OrderBy(motif => motif.Item.Length)
        where start + motif.Item.Length <= text.Length
        let window = text.Substring(start, motif.Item.Length)
        where !window.Contains('\n')
        from isMinus in (bool[])(options.OnlyPlusStrand || options.SequenceType == SequenceType.Protein ? [false] : [false, true])
        let isRna = options.SequenceType == SequenceType.Unknown ? motif.Item.AsSpan().ContainsAny('U', 'u') : options.SequenceType == SequenceType.Rna
        let mismatches = (isMinus ? OtherStrand(window, isRna, options.Degenerate) : window).Where((letter, at) => !Agree(letter, motif.Item[at], options)).Count()
        where mismatches <= options.MaxMismatches
        select new MotifMatch(start, window.Length, motif.Index, isMinus, mismatches);

    private static bool Agree(char letter, char wanted, MotifOptions options)
    {
        (char upper, char upperWanted) = (char.ToUpperInvariant(letter), char.ToUpperInvariant(wanted));
        bool caseAgrees = options.IgnoreCase || char.IsLower(letter) == char.IsLower(wanted);
        return caseAgrees && (options.Degenerate ? Codes[upperWanted].Contains(upper == 'U' ? 'T' : upper) : upper == upperWanted);
    }

    /// <summary>Unless T equals U, the one that is foreign to the type pairs with nothing.</summary>
    private static string OtherStrand(string bases, bool isRna, bool equatesTAndU = true)
    {
        const string From = "ACGTURYKMBVDHacgturykmbvdh";
        string upper = $"{(isRna ? 'U' : 'T')}GC{(equatesTAndU ? "AA" : isRna ? "?A" : "A?")}YRMKVBHD";
        string to = upper + upper.ToLowerInvariant();
        return string.Concat(bases.Reverse().Select(letter => From.IndexOf(letter) is >= 0 and int at ? to[at] : letter));
    }
}
