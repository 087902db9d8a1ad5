namespace Lodestone.Fingerprints.Frequent;

/// <summary>Where a substring lies: the number of its text, and its start and length in bytes.</summary>
internal readonly record struct Substring(int Text, int Start, int Length)
{
    public ReadOnlyMemory<byte> In(ReadOnlyMemory<byte>[] texts) => texts[Text].Slice(Start, Length);
}
