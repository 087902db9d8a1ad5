namespace Lodestone.Tests.Fingerprints.Passages;

internal static class Prose
{
    /// <summary>Words that are all different, and different from those of any other stem: "a1 a2 a3".</summary>
    public static string Words(string stem, int count, int first = 1) =>
        string.Join(' ', Enumerable.Range(first, count).Select(number => $"{stem}{number}"));
}
