using System.Text;
using Lodestone.Cli.Formats.Documents.Content;
using Lodestone.Cli.Formats.Encodings;

namespace Lodestone.Cli.Tests.Formats.Documents;

public sealed class TextDecoderTests
{
    private const string Russian = "Компас позволил морякам выходить в открытое море даже зимой, когда не видно звёзд.";
    private const string Chinese = "有了指南针，人们在看不到星星的时候也可以出海，这是一个很大的变化。";

    [Theory]
    [InlineData("windows-1252", "It’s the sailor’s “needle” – a naïve café tale…")]
    [InlineData("macintosh", "It’s the sailor’s “needle” – a naïve café tale…")]
    [InlineData("windows-1252", "Grâce à la boussole, les marins ont pu s’éloigner des côtes même en hiver.")]
    [InlineData("windows-1252", "Größere Schiffe fuhren über das Meer, während Wolken die Sterne verhüllten.")]
    [InlineData("windows-1252", "La bussola è piccola, ma è utile.")]
    [InlineData("ibm850", "Größere Schiffe fuhren über das Meer, während Wolken die Sterne verhüllten.")]
    [InlineData("windows-1250", "Dzięki kompasowi żeglarze mogli wypływać zimą, choć nie widzieli świateł.")]
    [InlineData("iso-8859-2", "Díky kompasu mohli námořníci plout i v zimě, když hvězdy nešlo vidět.")]
    [InlineData("windows-1254", "Pusula sayesinde denizciler kışın da açık denize çıkabildiğini gördü.")]
    [InlineData("windows-1254", "Pusula denizcilerin kışın yol almasını sağladı.")]
    [InlineData("windows-1252", "Þeir sigldu yfir hafið á þessu ári.")]
    [InlineData("windows-1252", "Nýtt skip siglir með nýjan áttavita.")]
    [InlineData("windows-1252", "Laevad sõitsid üle mere ja jõudsid öösel.")]
    [InlineData("windows-1252", "At 20°C the gap is 5 µm, or 3 m².")]
    [InlineData("windows-1252", "The 1º and 2ª lines")]
    [InlineData("iso-8859-15", "L'œuvre a coûté 20 € à l'école.")]
    [InlineData("ibm852", "Dzięki kompasowi żeglarze mogli wypływać zimą, choć nie widzieli świateł.")]
    [InlineData("windows-1258", "La bàn giúp ngươ\u0300i đi biê\u0309n ti\u0300m đươ\u0323c đươ\u0300ng vê\u0300.")]
    [InlineData("koi8-u", "Компас дозволив морякам виходити у відкрите море, навіть узимку.")]
    [InlineData("windows-1251", "КОМПАС ПОЗВОЛИЛ МОРЯКАМ ВЫХОДИТЬ В МОРЕ")]
    [InlineData("windows-1251", "Компасът позволи на моряците да плават и през зимата.")]
    [InlineData("windows-1251", Russian)]
    [InlineData("koi8-r", Russian)]
    [InlineData("cp866", Russian)]
    [InlineData("windows-1253", "Η πυξίδα επέτρεψε στους ναυτικούς να ταξιδεύουν και τον χειμώνα.")]
    [InlineData("windows-1255", "המצפן אפשר למלחים להפליג גם בחורף, כאשר לא ראו את הכוכבים.")]
    [InlineData("windows-1256", "سمحت البوصلة للبحارة بالسفر في الشتاء عندما لا تظهر النجوم.")]
    [InlineData("gb18030", Chinese)]
    [InlineData("big5", "有了指南針，人們在看不到星星的時候也可以出海，這是一個很大的變化。")]
    [InlineData("shift_jis", "羅針盤のおかげで、船乗りは星が見えない冬でも海に出られるようになった。")]
    [InlineData("euc-jp", "羅針盤のおかげで、船乗りは星が見えない冬でも海に出られるようになった。")]
    [InlineData("iso-2022-jp", "羅針盤のおかげで、船乗りは星が見えない冬でも海に出られるようになった。")]
    [InlineData("ks_c_5601-1987", "나침반이 있어서 선원들은 별이 보이지 않는 겨울에도 바다에 나갈 수 있었다.")]
    public void ACodePageIsGuessedAndNamed(string name, string text) =>
        Assert.Equal((text, name), TextDecoder.Decode(TextEncodings.FromName(name).GetBytes(text), null, false));

    [Theory]
    [InlineData("utf-8")]
    [InlineData("utf-16le")]
    [InlineData("utf-16be")]
    [InlineData("utf-32le")]
    public void UnicodeIsReadWithOrWithoutAMarkWhateverIsNamed(string name)
    {
        foreach (string text in (string[])[Russian, "Plain words only.", $"{Chinese}\n"])
        {
            foreach (string mark in (string[])["", "\uFEFF"])
            {
                byte[] content = TextEncodings.FromName(name).GetBytes(mark + text);
                Assert.Equal((text, null), TextDecoder.Decode(content, null, false));
                Assert.Equal((text, null), TextDecoder.Decode(content, TextEncodings.FromName("koi8-r"), false));
            }
        }
    }

    [Fact]
    public void ANameOrADeclarationOverrulesTheGuess()
    {
        Assert.Equal(("cafй", null), TextDecoder.Decode(Encoding.Latin1.GetBytes("café"), TextEncodings.FromName("cp1251"), false));
        Assert.EndsWith("cafй", TextDecoder.Decode(Encoding.Latin1.GetBytes("<meta charset='Windows-1251'>café"), null, true).Text,
            StringComparison.Ordinal);
        Assert.EndsWith(
            "café", TextDecoder.Decode(Encoding.Latin1.GetBytes("<meta charset=utf-8>café"), null, true).Text, StringComparison.Ordinal);
    }

    [Fact]
    public void OneBadByteDoesNotMakeUtf8ACodePage() =>
        Assert.Equal((Russian + "\uFFFD", null), TextDecoder.Decode([.. Encoding.UTF8.GetBytes(Russian), 0xD0], null, false));
}
