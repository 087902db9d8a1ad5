namespace Lodestone.Fingerprints;

/// <summary>What the length of a substring counts.</summary>
public enum SubstringUnit
{
    /// <summary>Bytes.</summary>
    Byte,

    /// <summary>Code points in UTF-8, which are never split. A byte that is not part of one counts as a character.</summary>
    Utf8Character,
}
