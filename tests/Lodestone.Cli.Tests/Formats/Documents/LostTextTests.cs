using System.Text;
using Lodestone.Cli.Formats.Documents;
using Lodestone.Cli.Formats.Documents.Content;
using static Lodestone.Cli.Tests.Formats.Documents.Essay;
using static Lodestone.Cli.Tests.Formats.Documents.Fixtures;

namespace Lodestone.Cli.Tests.Formats.Documents;

/// <summary>Text in the corners of each format is read once, and what cannot be read is named.</summary>
public sealed class LostTextTests
{
    [Fact]
    public void APdfOfMostlyPicturesGivesItsText()
    {
        Document document = Read("a.pdf", Pdf(Picture, Lines(500, Sentence), Picture));
        Assert.Equal((Sentence, "pages that are pictures were not read: 1, 3"), (document.Text, document.Warning));
    }

    [Fact]
    public void AMissingFontCostsOnlyItsOwnText()
    {
        Document document = Read("a.pdf", Pdf(Lines(500, Sentence) + "BT /Gone 9 Tf (lost) Tj [(too)] TJ ET"));
        Assert.Equal((Sentence, "pages that lack a font or a drawing may have lost text: 1"), (document.Text, document.Warning));
    }

    [Fact]
    public void WhatIsTypedOntoAPdfIsRead()
    {
        const string Annotations = """
            /Annots [<< /Subtype /FreeText /Contents (typed) >> << /Subtype /Text /Contents (a marker's comment) >>
              << /Subtype /Widget /FT /Tx /V <FEFF04340430> >> << /Subtype /Widget /Parent << /FT /Tx /V (inherited) >> >>
              << /Subtype /Widget /FT /Btn /V /Yes >> << /Subtype /Widget /FT /Tx /F 2 /V (no) >>]
            """;
        Assert.Equal("typed\nда\ninherited", Read("a.pdf", Pdf([Deflate(Encoding.ASCII.GetBytes(Picture))], "", [], Annotations)).Text);
    }

    [Fact]
    public void APdfMaySayWhatItsLettersStandFor() =>
        Assert.Equal("a fine day",
            Read("a.pdf", Pdf("BT /Font 11 Tf 72 500 Td (a ) Tj /Span << /ActualText (fi) >> BDC (XY) Tj EMC (ne day) Tj ET")).Text);

    [Fact]
    public void PicturesInWordAreNamed()
    {
        static string Drawing(int size) => $"<w:p><w:r><w:drawing><w:extent cx='{size}' cy='{size}'/><w:blip/></w:drawing></w:r></w:p>";
        Refuses("only pictures", "a.docx", Word(Drawing(5_000_000)));
        Assert.EndsWith("1 picture was not read", Read("a.docx", Word($"<w:p>{Run(Sentence)}</w:p>{Drawing(5_000_000)}")).Warning,
            StringComparison.Ordinal);
        IsShownBy(Read("a.docx", Word($"<w:p>{Run(Sentence)}</w:p>{Drawing(900_000)}")), isDisguised: false);
    }

    [Theory]
    [InlineData(
        "<mc:AlternateContent><mc:Choice Requires='wps'><w:drawing/></mc:Choice><mc:Fallback>@</mc:Fallback></mc:AlternateContent>")]
    [InlineData(
        "<mc:AlternateContent><mc:Choice Requires='odd'><w:t>no</w:t></mc:Choice><mc:Fallback>@</mc:Fallback></mc:AlternateContent>")]
    [InlineData("<w:sdt><w:sdtPr><w:showingPlcHdr/></w:sdtPr><w:sdtContent><w:t>Click here</w:t></w:sdtContent></w:sdt>@")]
    [InlineData("<w:sdt><w:sdtPr><w:rPr><w:vanish/></w:rPr></w:sdtPr><w:sdtContent>@</w:sdtContent></w:sdt>")]
    public void WordGivesWhatItShows(string body) =>
        IsShownBy(Read("a.docx", Word($"<w:p>{body.Replace("@", Run(Sentence), StringComparison.Ordinal)}</w:p>")), isDisguised: false);

    [Fact]
    public void SmartArtIsRead() => IsShownBy(
        Read("a.docx", Zip(
            ("word/document.xml", Body("")),
            ("word/_rels/document.xml.rels",
                "<Relationships><Relationship Type='x/diagramData' Target='diagrams/data1.xml'/></Relationships>"),
            ("word/diagrams/data1.xml",
                $"<dataModel><ptLst>{Each("<pt><t> <bodyPr/><p><r><rPr sz='1'/><t>@</t></r></p></t></pt>")}</ptLst></dataModel>"))),
        isDisguised: false);

    [Fact]
    public void WriterGivesItsBodyAndThenItsNotes()
    {
        const string Xml = """
            <text:tracked-changes><text:p>no</text:p></text:tracked-changes><text:h>Head</text:h><text:p>un<text:span>broken</text:span
            ><text:note><text:note-citation>1</text:note-citation><text:note-body><text:p>note</text:p></text:note-body></text:note
            ><text:s/>a<text:tab/>b<office:annotation><text:p>no</text:p></office:annotation><text:line-break/>c</text:p>
            """;
        Document document = Read("misnamed", Odt(Xml));
        Assert.Equal(("odt", "Head\n\nunbroken a b\nc\n\nnote"), (document.Format, document.Text));
        Assert.Equal(2, document.Places.NumberAt(document.Text.Length));
    }

    [Theory]
    [InlineData(@"\ansicpg1251 \'e4\'e0 caf\u233\'3f\uc2 \u-10179??\u-8704??", "да café😀")]
    [InlineData(@"{\fonttbl{\f0 A;}{\f1\fcharset128 B;}}\f1\'93\'fa\f0\'e9", "日é")]
    [InlineData("un\r\nbro\\-ken\\~a\\tab b\\line c\\par \\{d\\}", "unbroken a b\nc\n\n{d}")]
    [InlineData(@"{\info{\title no}}{\*\odd no}{\header no}{\deleted no}{\field{\*\fldinst no}{\fldrslt yes}}{\pict\bin3 }}}}", "yes")]
    [InlineData(@"body{\super\chftn{\*\footnote note}} goes on", "body goes on\n\nnote")]
    [InlineData(@"{\shp{\*\shpinst{\sp{\sn no}}{\shptxt box}}{\shprslt box}}", "box")]
    public void RichTextGivesWhatItShows(string rtf, string expected) => Assert.Equal(expected, Read("a.doc", $@"{{\rtf1 {rtf}}}").Text);

    [Fact]
    public void ANotebookGivesItsCells()
    {
        Document document = Read("a.ipynb", """
            {"cells": [{"cell_type": "markdown", "source": ["# Head\n", "a [link](http://no)"]},
                       {"cell_type": "code", "source": "if a:\n    b()", "outputs": [{"text": ["no"]}]}], "metadata": {"no": "no"}}
            """);
        Assert.Equal("Head\n\na link\n\nif a:\n    b()", document.Text);
        Assert.Equal(("if a:\n    b()", "python"), (document.Text[Assert.Single(document.Code).Range], document.Code[0].Language.Name));
        Assert.Equal(("cell", 2), (document.Places.Unit, document.Places.NumberAt(document.Text.Length)));
        Assert.Equal("old", Read("a.ipynb", """{"worksheets": [{"cells": [{"cell_type": "code", "input": ["old"]}]}]}""").Text);
    }

    [Fact]
    public void OtherFilesSayWhatTheyAre()
    {
        Refuses("old Word file (.doc); open it in Word", "a.doc", [0xD0, 0xCF, 0x11, 0xE0, 0, 0]);
        Refuses("Apple Pages file; open it in Pages", "a.pages", Zip(("Index/Document.iwa", "")));
        Refuses("encrypted", "a.odt", Zip(("content.xml", "?"), ("META-INF/manifest.xml", "<m><f><encryption-data/></f></m>")));
        Refuses("cut off", "a.rtf", @"{\rtf1 {words"u8.ToArray());
        Refuses("limit of 1000", "a.rtf", Encoding.ASCII.GetBytes(@"{\rtf1" + new string('{', 2000)));
        Refuses("limit of 1000", "a.odt", Odt(string.Concat(Enumerable.Repeat("<text:p>", 2000))));
        Refuses("cut off at line 2", "a.ipynb", "{\"cells\":\n ["u8.ToArray());
        Refuses("no cells", "a.ipynb", "[1]"u8.ToArray());
    }

    [Theory]
    [InlineData("a \"b c\" d “e\nf” «g» „h“ 'it's i' ‘j’", "b c|e\nf|g|h|it's i|j")]
    [InlineData("the sailors' 5\" nails in the '90s weren't the cooks' \"own\n\nidea\" at all", "")]
    [InlineData("a\n> b c\nd > e", " b c")]
    public void QuotationsAreFound(string text, string expected) =>
        Assert.Equal(expected, string.Join('|', Citations.Quotations(text).Select(range => text[range][1..])));

    [Theory]
    [InlineData("References", "")]
    [InlineData("7. WORKS CITED:", "\r\nAppendix A\r\nmore words")]
    [InlineData("Список литературы", "\n\n@")]
    public void AListOfReferencesEndsWhereProseBegins(string heading, string after)
    {
        string list = $"{heading}\n\nGilbert, W. (1600). De Magnete.\n[2] Anon. Lodestones. https://example.org";
        string prose = string.Join(' ', Enumerable.Repeat(Sentence, 9));
        string text = $"References to it abound.\n{list}{after.Replace("@", prose, StringComparison.Ordinal)}";
        Assert.Equal(list, text[Assert.Single(Citations.References(text))].TrimEnd());
        Assert.Equal(heading, $"{heading}\n{prose}"[Assert.Single(Citations.References($"{heading}\n{prose}"))]);
    }
}
