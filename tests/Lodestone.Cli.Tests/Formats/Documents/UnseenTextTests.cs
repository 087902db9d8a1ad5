using static Lodestone.Cli.Tests.Formats.Documents.Essay;
using static Lodestone.Cli.Tests.Formats.Documents.Fixtures;

namespace Lodestone.Cli.Tests.Formats.Documents;

/// <summary>What no reader sees is left out, with a warning; what only looks so in the markup is kept, with none.</summary>
public sealed class UnseenTextTests
{
    private const string WordStyles = """
        <w:style w:styleId='Base'><w:rPr><w:color w:val='FFFFFF'/></w:rPr></w:style>
        <w:style w:styleId='Pale'><w:basedOn w:val='Base'/></w:style>
        <w:style w:styleId='Gone'><w:basedOn w:val='Gone'/><w:rPr><w:vanish/></w:rPr></w:style>
        <w:style w:styleId='Banner'><w:basedOn w:val='Base'/><w:pPr><w:shd w:val='clear' w:fill='1F3864'/></w:pPr></w:style>
        <w:style w:styleId='Grid'><w:tblStylePr><w:tcPr><w:shd w:val='clear' w:fill='000000'/></w:tcPr></w:tblStylePr></w:style>
        """;

    private const string RtfHead = @"{\rtf1\ansi{\colortbl;\red255\green255\blue255;\red0\green0\blue80;}";

    [Theory]
    [InlineData("<w:color w:val='FEFEFE'/>")]
    [InlineData("<w:color w:val='auto' w:themeColor='background1'/>")]
    [InlineData("<w:color w:val='000000'/><w:highlight w:val='black'/>")]
    [InlineData("<w:sz w:val='2'/>")]
    [InlineData("<w:sz w:val='8'/>")]
    [InlineData("<w:w w:val='1'/>")]
    [InlineData("<w:spacing w:val='-200'/>")]
    [InlineData("<w:vanish/>")]
    [InlineData("<w:textFill><w:noFill/></w:textFill>")]
    [InlineData("<w:rStyle w:val='Pale'/>")]
    [InlineData("<w:rStyle w:val='Gone'/>")]
    public void WordHides(string properties) =>
        IsShownBy(Read("a.docx", Word($"<w:p>{Each(Run("@") + Run("x", properties))}</w:p>", WordStyles)), isDisguised: true);

    [Fact]
    public void AWordParagraphsStyleHidesAllButWhatOverrulesIt()
    {
        string runs = Each(Run("@", "<w:color w:val='auto'/>") + Run("x"));
        IsShownBy(Read("a.docx", Word($"<w:p><w:pPr><w:pStyle w:val='Pale'/></w:pPr>{runs}</w:p>", WordStyles)), isDisguised: true);
    }

    [Theory]
    [InlineData("<w:p><w:pPr><w:pStyle w:val='Banner'/></w:pPr>@</w:p>", "")]
    [InlineData("<w:p>@</w:p>", "<w:highlight w:val='darkBlue'/>")]
    [InlineData("<w:p>@</w:p>", "<w:shd w:val='solid' w:color='auto' w:fill='FFFFFF'/>")]
    [InlineData("<w:tbl><w:tr><w:tc><w:tcPr><w:shd w:val='clear' w:fill='202020'/></w:tcPr><w:p>@</w:p></w:tc></w:tr></w:tbl>", "")]
    [InlineData("<w:tbl><w:tblPr><w:tblStyle w:val='Grid'/></w:tblPr><w:tr><w:tc><w:p>@</w:p></w:tc></w:tr></w:tbl>", "")]
    [InlineData("<w:background w:color='000000'/><w:p>@</w:p>", "")]
    [InlineData("<w:p><w:r><w:txbxContent><w:p>@</w:p></w:txbxContent></w:r></w:p>", "")]
    [InlineData("<w:p><w:pPr><w:pStyle w:val='Gone'/></w:pPr>@</w:p>", "<w:rStyle w:val='Gone'/><w:highlight w:val='blue'/>")]
    public void WordShowsWhiteOnDark(string body, string properties)
    {
        string run = Run(Sentence, $"<w:color w:val='FFFFFF'/>{properties}");
        IsShownBy(Read("a.docx", Word(body.Replace("@", run, StringComparison.Ordinal), WordStyles)), isDisguised: false);
    }

    [Theory]
    [InlineData("<span style='color:white'>")]
    [InlineData("<span style='COLOR: #FFF !important'>")]
    [InlineData("<b style='color: rgb(254 254 254)'>")]
    [InlineData("<i style='color: rgba(0, 0, 0, 0)'>")]
    [InlineData("<span style='color: hsl(0, 0%, 100%)'>")]
    [InlineData("<span style='color: transparent'>")]
    [InlineData("<span style='color: #000; background: black'>")]
    [InlineData("<span style='font-size: 1px'>")]
    [InlineData("<span style='font-size: .01em'>")]
    [InlineData("<span style='font: bold 0/0 a'>")]
    [InlineData("<span style='opacity: 0'>")]
    [InlineData("<span style='visibility: hidden'>")]
    [InlineData("<em style='display: /* */ none'>")]
    [InlineData("<span style='position: absolute; left: -9999px'>")]
    [InlineData("<span style='display: inline-block; width: 0; overflow: hidden'>")]
    [InlineData("<font color='#ffffff'>")]
    [InlineData("<a hidden>")]
    [InlineData("<span class='a pale'>")]
    [InlineData("<span class='inner'>")]
    [InlineData("<span style='color: var(--paper)'>")]
    [InlineData("<span style='letter-spacing: -1em'>")]
    public void APageHides(string tag)
    {
        string words = Each($"@{tag}x</{tag[1..tag.IndexOf(' ', StringComparison.Ordinal)]}>");
        const string Sheet = "<style>:root { --paper: #fff } p, .pale { margin: 0 } .pale { color: snow } div .inner { display: none }</style>";
        IsShownBy(Read("a.html", $"{Sheet}<div><p>{words}"), isDisguised: true);
        IsShownBy(Read("a.md", $"{Sheet}\n\n<div>{words}"), isDisguised: true);
    }

    [Theory]
    [InlineData("<div style='background: #123'><p style='color: white'>@</div>")]
    [InlineData("<body bgcolor=black text=white>@")]
    [InlineData("<style>body { background-color: black }</style><body><p style='color: #fff'>@")]
    [InlineData("<style>main > p { background: navy }</style><main><p style='color: #fff'>@")]
    [InlineData("<link rel=stylesheet href=dark.css><p style='color: #fff'>@")]
    [InlineData("<div style='background: url(night.jpg)'><p style='color: #fff'>@")]
    [InlineData("<div style='font-size: 0'><span style='font-size: 16px'>@</span></div>")]
    [InlineData("<style>.tab { display: none }</style><div class=tab>@</div>")]
    [InlineData("<nav hidden>Home, About us, Our history, Contact, Privacy, Terms and conditions</nav><p hidden>no<p>@")]
    [InlineData("<style>nav b, main > b { display: none }</style><main><p><b>@</b>")]
    [InlineData("<style>:root { --ink: #000 } .dark { --ink: #fff } p { color: var(--ink) }</style><p>@")]
    [InlineData("<ul><li style='color: white'>no<li>@</ul>")]
    public void APageShows(string html) =>
        IsShownBy(Read("a.html", html.Replace("@", Sentence, StringComparison.Ordinal)), isDisguised: false);

    [Theory]
    [InlineData("1 g")]
    [InlineData("0 0 0 0 k")]
    [InlineData("0.98 1 1 rg")]
    [InlineData("3 Tr")]
    [InlineData("7 Tr")]
    [InlineData("1 Tr 1 G")]
    [InlineData("/Font 1 Tf")]
    [InlineData("/Font 3 Tf")]
    [InlineData("1 Tz")]
    [InlineData("/Clear gs")]
    [InlineData("2000 Ts")]
    public void APdfHides(string operators)
    {
        string words = Each($"/Solid gs /Font 11 Tf 0 Ts 100 Tz 0 Tr 0 g (@) Tj {operators} (x) Tj ");
        IsShownBy(Read("a.pdf", Pdf($"BT 72 500 Td {words} ET")), isDisguised: true);
    }

    [Fact]
    public void APdfHidesWhatItPaintsOver()
    {
        string covered = Lines(400, "words that lie under a white box, where nobody can read them") + "1 g 60 390 500 30 re f 0 g ";
        IsShownBy(Read("a.pdf", Pdf(covered + Lines(500, Sentence))), isDisguised: true);
    }

    [Theory]
    [InlineData("0 0 0.3 rg 60 480 500 50 re f 1 g ", "")]
    [InlineData("0 g 60 480 m 600 480 l 600 600 l 50 600 l f 1 g ", "")]
    [InlineData("30 w 60 503 m 560 503 l S 1 g ", "")]
    [InlineData("q 500 0 0 50 60 480 cm /Scan Do Q 1 g ", "")]
    [InlineData("q 500 0 0 50 60 480 cm /Scan Do Q 3 Tr ", "")]
    [InlineData("0 g 50 50 500 700 re 52 52 496 696 re f* ", "")]
    [InlineData("", "/Faint gs 1 1 0 rg 60 480 500 50 re f")]
    [InlineData("", "0 0 9 9 re W n 1 g 0 0 612 792 re f")]
    [InlineData("0.3 0 0 0.3 0 200 cm ", "")]
    public void APdfShows(string before, string after) =>
        IsShownBy(Read("a.pdf", Pdf(before + Lines(500, Sentence) + after)), isDisguised: false);

    [Theory]
    [InlineData("fo:color='#ffffff'")]
    [InlineData("fo:font-size='1pt'")]
    [InlineData("fo:font-size='5%'")]
    [InlineData("text:display='none'")]
    [InlineData("fo:color='#000000' fo:opacity='0%'")]
    public void WriterHides(string property)
    {
        string styles = $"<style:style style:name='A' style:family='text'><style:text-properties {property}/></style:style>"
            + "<style:style style:name='B' style:family='text' style:parent-style-name='A'/>";
        IsShownBy(
            Read("a.odt", Odt($"<text:p>{Each("@<text:span text:style-name='B'>x</text:span>")}</text:p>", styles)), isDisguised: true);
    }

    [Theory]
    [InlineData(@"\cf1")]
    [InlineData(@"\fs2")]
    [InlineData(@"\v")]
    [InlineData(@"\cf2\highlight2")]
    public void RichTextHides(string controls) => IsShownBy(Read("a.rtf", $"{RtfHead}{Each($"@{{{controls} x}}")}}}"), isDisguised: true);

    [Fact]
    public void WritersAutomaticColourIsNotClear()
    {
        const string Styles = "<style:default-style style:family='paragraph'>"
            + "<style:text-properties style:use-window-font-color='true' fo:opacity='0%'/></style:default-style>";
        IsShownBy(Read("a.odt", Odt($"<text:p>{Sentence}</text:p>", Styles)), isDisguised: false);
    }

    [Fact]
    public void WriterAndRichTextShowWhiteOnDark()
    {
        const string Styles = "<style:style style:name='A' style:family='paragraph'>"
            + "<style:paragraph-properties fo:background-color='#000050'/><style:text-properties fo:color='#ffffff'/></style:style>";
        IsShownBy(Read("a.odt", Odt($"<text:p text:style-name='A'>{Sentence}</text:p>", Styles)), isDisguised: false);
        IsShownBy(Read("a.rtf", $@"{RtfHead}\cbpat2\cf1 {Sentence}}}"), isDisguised: false);
        IsShownBy(Read("a.rtf", $@"{RtfHead}\trowd\clcbpat2\intbl\cf1 {Sentence}\cell\row}}"), isDisguised: false);
    }
}
