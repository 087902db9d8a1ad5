using System.Text;
using Lodestone.Cli.Formats.Documents.Content;
using Lodestone.Cli.Formats.Documents.Pdf;
using static Lodestone.Cli.Tests.Formats.Documents.Essay;
using static Lodestone.Cli.Tests.Formats.Documents.Fixtures;

namespace Lodestone.Cli.Tests.Formats.Documents;

public sealed class DocumentReaderTests
{
    private static readonly string SomeText = Lines(700, "some words on a page");

    [Theory]
    [InlineData("<title>No</title><style>p { no }</style><script>if (a < b) no('</p>')</script><!-- no --><p>Yes</p>", "Yes")]
    [InlineData(
        "<p title='a > b'>un<b>brok</b>en &amp; caf&eacute; &#x4EBA;<p>next<br>line<td>a<td>b", "unbroken & café 人\n\nnext\nline a b")]
    [InlineData("a<div hidden>no<div>no</div>no</div> <span style='DISPLAY: none'>no</span>b", "a b")]
    [InlineData("<ruby>漢<rt>かん</ruby>字 <script/>1 < 2<pre>x\ny</pre>", "漢字 1 < 2\n\nx\ny")]
    public void HtmlGivesWhatABrowserShows(string html, string expected) => Assert.Equal(expected, Read("a.html", html).Text);

    [Theory]
    [InlineData("---\ntitle: no\n---\n# Head\n\n1. un**brok**en\n2. [text](http://no/no \"no\") ![no](no.png)", "Head\n\nunbroken\n\ntext")]
    [InlineData("a [b][no] &eacute; `c`<br>d<!-- no -->\n\n[no]: http://no\n\n```no\ncode\n```\n\n<div class='no'>e</div>",
        "a b é c\nd\n\ncode\n\ne")]
    [InlineData("a[^no] [b] <http://c>\n\n[^no]: note\n\n```\n```", "a [b] http://c\n\nnote")]
    public void MarkdownGivesWhatItsPageShows(string markdown, string expected) => Assert.Equal(expected, Read("a.md", markdown).Text);

    [Theory]
    [InlineData("a.txt", "one\r\ntwo\rthree\nfour here", 4)]
    [InlineData("a.md", "# one\n\n- two\n  *three*\n  [here](x)", 5)]
    [InlineData("a.html", "<script>\n\n</script><p\n>one\r\ntwo <b>here</b>", 5)]
    public void TextPointsBackToItsLine(string name, string content, int line)
    {
        Document document = Read(name, content);
        Assert.Equal(line, document.Places.NumberAt(document.Text.IndexOf("here", StringComparison.Ordinal)));
    }

    [Fact]
    public void DeepNestingIsRead()
    {
        Assert.Equal("deep", Read("a.html", string.Concat(Enumerable.Repeat("<div>", 50_000)) + "deep").Text);
        Assert.EndsWith("deep", Read("a.md", new string('>', 20_000) + "deep").Text, StringComparison.Ordinal);
    }

    [Fact]
    public void WordGivesTheTextWithChangesAccepted()
    {
        const string Xml = """
            <w:p><w:pPr><w:tabs><w:tab/></w:tabs><w:rPr><w:vanish/></w:rPr></w:pPr>
              <w:r><w:t>un</w:t><w:softHyphen/></w:r><w:ins><w:r><w:t>broken</w:t><w:tab/></w:r></w:ins>
              <w:del><w:r><w:delText>no</w:delText></w:r></w:del><w:moveFrom><w:r><w:t>no</w:t></w:r></w:moveFrom>
              <w:r><w:instrText>PAGE</w:instrText></w:r><w:r><w:rPr><w:vanish/></w:rPr><w:t>no</w:t></w:r>
              <w:r><w:rPr><w:vanish w:val="0"/></w:rPr><w:t>e</w:t><w:noBreakHyphen/><w:t>mail</w:t><w:br/><w:t>line</w:t></w:r></w:p>
            <mc:AlternateContent><mc:Choice><w:p><w:r><w:t>box</w:t></w:r></w:p></mc:Choice>
              <mc:Fallback><w:p><w:r><w:t>box</w:t></w:r></w:p></mc:Fallback></mc:AlternateContent>
            """;
        Document document = Read("a.docx", Zip(
            ("_rels/.rels", "<Relationships><Relationship Type='x/officeDocument' Target='/word/document2.xml'/></Relationships>"),
            ("word/_rels/document2.xml.rels", "<Relationships><Relationship Type='x/footnotes' Target='notes.xml'/></Relationships>"),
            ("word/document2.xml", Body(Xml)),
            ("word/notes.xml", $"<w:footnotes {WordNamespace}><w:p><w:r><w:t>note</w:t></w:r></w:p></w:footnotes>")));
        Assert.Equal("unbroken e-mail\nline\n\nbox\n\nnote", document.Text);
        Assert.Equal(2, document.Places.NumberAt(document.Text.IndexOf("box", StringComparison.Ordinal)));
    }

    [Fact]
    public void PdfLosesItsRunningHeadsAndKeepsItsSpaces()
    {
        string[] bodies = ["first of the pages", "second in the file", "third and the last"];
        Document document = Read("misnamed.txt", Pdf([.. bodies.Select((body, page) =>
            Lines(760, $"My essay, page {page + 1}") + Lines(700, body) + Lines(40, $"{page + 1}"))]));
        Assert.Equal(string.Join(' ', bodies), document.Text);
        Assert.Equal(("page", 3), (document.Places.Unit, document.Places.NumberAt(document.Text.Length - 1)));
    }

    [Fact]
    public void ASinglePageLosesItsNumberAndABrowsersLines()
    {
        Assert.Equal("the body", Read("a.pdf", Pdf(Lines(780, "the body") + Lines(40, "Page 1 of 1"))).Text);
        byte[] printed = Pdf(Lines(772, "1/2/30, 9:00 AM Essay") + Lines(740, "the body") + Lines(16, "file:///essay.html 1/1"));
        Assert.Equal("the body", Read("a.pdf", printed).Text);
    }

    [Fact]
    public void RunningHeadsInsideWideMarginsGoToo()
    {
        string[] bodies = ["first of the pages", "second in the file"];
        Assert.Equal(string.Join(' ', bodies), PdfText([.. bodies.Select((body, page) =>
            Lines(690, "A head that takes", "two lines") + Lines(650, body) + Lines(100, $"{page + 1}"))]));
    }

    [Theory]
    [InlineData("0")]
    [InlineData("2")]
    [InlineData("4.5")]
    public void SpacedOutTypeKeepsItsWords(string spacing) =>
        Assert.Equal("it is a ship at sea again", PdfText($"{spacing} Tc " + Lines(500, "it is a ship at sea", "again")));

    [Fact]
    public void LineNumbersAreLeftOut()
    {
        string[] lines = ["row a", "12 ab", "row c", "row d", "row e"];
        Assert.Equal(string.Join(' ', lines), PdfText(Lines(500, lines) + "1 0 0 1 -30 0 cm " + Lines(500, "8", "9", "10", "11", "12")));
    }

    [Theory]
    [InlineData("the compass", "12", "the compass turns")]
    [InlineData("he said.", "1,2", "he said. turns")]
    [InlineData("about 10", "6", "about 106 turns")]
    [InlineData("one cm", "2", "one cm2 turns")]
    [InlineData("the 4", "th", "the 4th turns")]
    public void EveryFormatDropsNoteMarksAndKeepsPowers(string before, string raised, string expected)
    {
        string word = $"<w:p><w:r><w:t>{before}</w:t></w:r><w:r><w:rPr><w:vertAlign w:val='superscript'/></w:rPr><w:t>{raised}</w:t></w:r>"
            + "<w:r><w:t xml:space='preserve'> turns</w:t></w:r></w:p>";
        Assert.Equal(expected, Read("a.docx", Zip(("word/document.xml", Body(word)))).Text);
        Assert.Equal(expected, Read("a.html", $"{before}<sup>{raised}</sup> turns").Text);
        Assert.Equal(expected, Read("a.md", $"{before}<sup>{raised}</sup> turns").Text);
        Assert.Equal(expected, PdfText(Raised(before, raised, " turns")));
    }

    [Fact]
    public void AFootnoteLosesItsNumber() =>
        Assert.Equal("a ship sails 3 more ships the note is it",
            PdfText(Raised("a ship", "1", " sails") + Lines(400, "3 more ships", "1 the note is it")));

    [Fact]
    public void FormsAreReadUpToTheLimits()
    {
        static Document Draw(params string[] forms) =>
            Read("a.pdf", Pdf([Deflate("/Form0 Do"u8.ToArray()), Deflate(Encoding.ASCII.GetBytes(SomeText))], "", forms));
        static string[] Chain(int depth, int times) =>
            [.. Enumerable.Range(1, depth - 1).Select(next => string.Concat(Enumerable.Repeat($"/Form{next} Do ", times))),
                Lines(500, "inside")];

        Document deepest = Draw(Chain(PdfPages.MaxDepth, 1));
        Assert.Equal(("inside some words on a page", null), (deepest.Text, deepest.Warning));
        foreach (Document document in (Document[])[Draw(Chain(PdfPages.MaxDepth + 1, 1)), Draw(Chain(40, 2)),
            Draw("/Form1 Do", "/Form0 Do")])
        {
            Assert.Equal(("some words on a page", 2), (document.Text, document.Places.NumberAt(0)));
            Assert.EndsWith("were not read: 1", document.Warning, StringComparison.Ordinal);
        }
    }

    [Fact]
    public void TurnedPdfTextIsRead() =>
        Assert.Equal("up the page and on again", Read("a.pdf", Pdf("0 1 -1 0 600 0 cm " + Lines(300, "up the page", "and on again"))).Text);

    [Fact]
    public void WhatIsMissingFromAPdfIsNamed()
    {
        Assert.EndsWith("not read: 2", Read("a.pdf", Pdf(SomeText, Picture, SomeText)).Warning, StringComparison.Ordinal);
        byte[] damaged = Pdf([Deflate(Encoding.ASCII.GetBytes(SomeText)), [0x78, 0x9C, 0xFF, 0xFF, 0xFF]], "");
        Assert.Contains("damaged", Read("a.pdf", damaged).Warning, StringComparison.Ordinal);
        Assert.Contains(
            "limit of 8 MB", Read("a.pdf", Pdf(SomeText, Lines(700, new string('a', 8_000_000)))).Warning, StringComparison.Ordinal);
        Assert.Null(Read("a.pdf", Pdf(SomeText, "")).Warning);
    }

    [Fact]
    public void FilesWithoutTextToTrustSayWhy()
    {
        string key = new('a', 64);
        byte[] docx = Docx("some words in a file");
        Refuses("scanned", "a.pdf", Pdf(Picture, Picture + Lines(20, "Scanned with a phone in the library")));
        Refuses("encrypted", "a.pdf",
            Pdf([[1, 2, 3]], $"/ID [<00> <00>] /Encrypt << /Filter /Standard /V 1 /R 2 /P -4 /O <{key}> /U <{key}> >>"));
        Refuses("cut off", "a.pdf", Pdf(SomeText, SomeText)[..^200]);
        Refuses("damaged", "a.pdf", "%PDF-1.4 nonsense %%EOF"u8.ToArray());
        Refuses("despite its name", "a.pdf", "An error page that was saved in its place"u8.ToArray());
        Refuses("cut off", "a.docx", docx[..^30]);
        Refuses("XML is damaged", "a.docx", Zip(("word/document.xml", "<!DOCTYPE a [<!ENTITY b 'c'>]>" + Body("&b;"))));
        Refuses("limit of 1000", "a.docx", Zip(("word/document.xml", Body(string.Concat(Enumerable.Repeat("<w:p>", 2000))))));
        Refuses("not a Word document", "a.docx", Zip(("other.xml", "<a/>")));
        Refuses("encrypted;", "a.docx", [0xD0, 0xCF, 0x11, 0xE0, .. Encoding.Unicode.GetBytes("EncryptedPackage")]);
        Refuses("binary", "a.bin", [.. Enumerable.Range(0, 1000).Select(at => (byte)(at * at / 7))]);
        Refuses("empty", "a.docx", []);
    }

    [Fact]
    public void UnpackedSizeIsCapped()
    {
        Refuses("limit of 256 MB", "a.pdf", Pdf([Deflate(new byte[1_000_000], times: 257)], ""));

        // The size that the zip's directory gives for the part.
        byte[] docx = Docx("some words");
        BitConverter.GetBytes(300_000_000).CopyTo(docx, docx.AsSpan().IndexOf("PK\x01\x02"u8) + 24);
        Refuses("limit of 256 MB", "a.docx", docx);
    }

    private static string PdfText(params string[] pages) => Read("a.pdf", Pdf(pages)).Text;

    private static string Raised(string before, string raised, string after) =>
        $"BT /Font 11 Tf 72 500 Td ({before}) Tj /Font 7 Tf 4 Ts ({raised}) Tj /Font 11 Tf 0 Ts ({after}) Tj ET\n";
}
