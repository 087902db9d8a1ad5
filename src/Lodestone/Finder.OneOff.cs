using System.Numerics;
using System.Runtime.CompilerServices;
using Lodestone.Engines;
using Lodestone.Engines.Shared;

namespace Lodestone;

// Each pair of overloads differs in a parameter that is required, so no call is ambiguous.
#pragma warning disable RS0026

// One search, with no finder to keep and no allocation.
public static partial class Finder
{
    /// <summary>The smallest start of any occurrence of a pattern, or -1. A finder is faster for one that is sought often.</summary>
    /// <exception cref="ArgumentException">The pattern is empty or over 1 GiB, or an option has an undefined value.</exception>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int IndexOf(ReadOnlySpan<byte> text, ReadOnlySpan<byte> pattern, FinderOptions options = default) =>
        OneOffChoice<byte>.Find<No>(text, pattern, Checked(pattern, options));

    /// <inheritdoc cref="IndexOf(ReadOnlySpan{byte}, ReadOnlySpan{byte}, FinderOptions)"/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int IndexOf(ReadOnlySpan<char> text, ReadOnlySpan<char> pattern, FinderOptions options = default) =>
        OneOffChoice<char>.Find<No>(text, pattern, Checked(pattern, options));

    /// <summary>The largest start of any occurrence of a pattern, or -1.</summary>
    /// <exception cref="ArgumentException">The pattern is empty or over 1 GiB, or an option has an undefined value.</exception>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int LastIndexOf(ReadOnlySpan<byte> text, ReadOnlySpan<byte> pattern, FinderOptions options = default) =>
        OneOffChoice<byte>.Find<Yes>(text, pattern, Checked(pattern, options));

    /// <inheritdoc cref="LastIndexOf(ReadOnlySpan{byte}, ReadOnlySpan{byte}, FinderOptions)"/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int LastIndexOf(ReadOnlySpan<char> text, ReadOnlySpan<char> pattern, FinderOptions options = default) =>
        OneOffChoice<char>.Find<Yes>(text, pattern, Checked(pattern, options));

    /// <summary>The number of matches of a pattern.</summary>
    /// <exception cref="ArgumentException">The pattern is empty or over 1 GiB, or an option has an undefined value.</exception>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static long Count(ReadOnlySpan<byte> text, ReadOnlySpan<byte> pattern, FinderOptions options = default) =>
        OneOffChoice<byte>.Count(text, pattern, Checked(pattern, options));

    /// <inheritdoc cref="Count(ReadOnlySpan{byte}, ReadOnlySpan{byte}, FinderOptions)"/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static long Count(ReadOnlySpan<char> text, ReadOnlySpan<char> pattern, FinderOptions options = default) =>
        OneOffChoice<char>.Count(text, pattern, Checked(pattern, options));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static FinderOptions Checked<T>(ReadOnlySpan<T> pattern, FinderOptions options)
        where T : unmanaged, IBinaryInteger<T>
    {
        if ((uint)(pattern.Length - 1) >= PatternTable<T>.MaxBytes / (uint)Unsafe.SizeOf<T>())
        {
            PatternTable<T>.Check(pattern);
        }

        return Checked(options);
    }
}
