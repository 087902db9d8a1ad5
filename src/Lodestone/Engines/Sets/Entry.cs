namespace Lodestone.Engines.Sets;

/// <summary>A pattern in a <see cref="PrefixDictionary{T}"/>. The parent is the entry of its longest prefix, or -1.</summary>
internal readonly record struct Entry(int Offset, int Length, int Pattern, int Parent)
{
    public ReadOnlySpan<T> UnitsIn<T>(T[] units) => units.AsSpan(Offset, Length);
}
