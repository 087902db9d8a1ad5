using System.Text;
using Lodestone.Cli.Commands.Find.Reading;

namespace Lodestone.Cli.Tests.Commands.Find;

public sealed class Utf8ShapeTests
{
    [Theory]
    [InlineData("é")]
    [InlineData("€")]
    [InlineData("😀")]
    public void ACharacterFitsAnywhereButNotWithAByteMissing(string character)
    {
        byte[] whole = Encoding.UTF8.GetBytes(character);
        for (int before = 0; before <= 140; before++)
        {
            foreach (int after in (int[])[1, 140 - before + 1])
            {
                bool Holds(byte[] middle) => Utf8Shape.Holds([.. new byte[before], .. middle, .. new byte[after]], 0);
                Assert.True(Holds(whole));
                Assert.False(Holds(whole[1..]));
                Assert.False(Holds(whole[..^1]));
            }
        }
    }
}
