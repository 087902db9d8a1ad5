namespace Lodestone.Engines.Shared;

/// <summary>Lets tests send any input through an engine that would not be chosen for it.</summary>
internal enum EngineOverride
{
    None,
    Linear,
    VectorFilter,
    BloomFilter,
    Quads,
    HashedGrams,
    Alphabet,

    /// <summary>A direct search that uses anchors on any text, and changes to the block search and back every few units.</summary>
    Restless,

    /// <summary>The same, with the direct search of large sets.</summary>
    RestlessLargeSet,
}
