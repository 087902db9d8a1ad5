using System.Numerics;
using Lodestone.Engines.Shared;
using Lodestone.Text;

namespace Lodestone.Engines.Direct;

/// <summary>What a direct search needs to know of its patterns. Under a Unicode case rule they are whole characters.</summary>
internal sealed class DirectPatterns<T>(PatternTable<T> folded, FinderOptions options, int maxMatchLength)
    where T : unmanaged, IBinaryInteger<T>
{
    public readonly PatternTable<T> Folded = folded;

    /// <summary>Their case rule is the simplest that gives the same matches.</summary>
    public readonly FinderOptions Options = options;

    public readonly int MaxMatchLength = maxMatchLength;

    public OtherLengths OtherLengths;
}
