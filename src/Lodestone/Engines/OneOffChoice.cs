using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Text;
using Lodestone.Engines.Shared;
using Lodestone.Engines.Single;
using Lodestone.Text;
using Lodestone.Vectors;

namespace Lodestone.Engines;

/// <summary>Chooses the search for a pattern that comes with its text and has no finder.</summary>
internal static class OneOffChoice<T>
    where T : unmanaged, IBinaryInteger<T>
{
    private const int ShortText = 96;

    // Below 512 bits, the platform stays level for longer in counting and in UTF-16, and so short a pattern keeps it linear.
    private const int ModestText = 2048;
    private const int ShortPattern = 32;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Find<TBackward>(ReadOnlySpan<T> text, ReadOnlySpan<T> pattern, FinderOptions options)
        where TBackward : struct, IFlag
    {
        if (options.Case != CaseMatching.Exact)
        {
            return CannotFit(text, pattern) ? -1 : FindIgnoringCase<TBackward>(text, pattern, options);
        }

        if (SuitsThePlatform(text, pattern, options, isCount: false) && (Width.Bits < 512 || pattern.Length == 1))
        {
            return TBackward.IsSet ? text.LastIndexOf(pattern) : text.IndexOf(pattern);
        }

        return OneOffSearch<T, No>.Find<TBackward>(text, pattern, options.Boundary);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static long Count(ReadOnlySpan<T> text, ReadOnlySpan<T> pattern, FinderOptions options)
    {
        if (options.Case != CaseMatching.Exact)
        {
            return CannotFit(text, pattern) ? 0 : CountIgnoringCase(text, pattern, options);
        }

        return SuitsThePlatform(text, pattern, options, isCount: true) && options.Kind != MatchKind.Overlapping
            ? text.Count(pattern)
            : OneOffSearch<T, No>.Count(text, pattern, options);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static int FindIgnoringCase<TBackward>(ReadOnlySpan<T> text, ReadOnlySpan<T> pattern, FinderOptions options)
        where TBackward : struct, IFlag
    {
        if (FoldsOnlyAscii(pattern, options))
        {
            return OneOffSearch<T, Yes>.Find<TBackward>(text, pattern, options.Boundary);
        }

        return CaselessOneOffSearch<T>.Find<TBackward>(text, pattern, options);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static long CountIgnoringCase(ReadOnlySpan<T> text, ReadOnlySpan<T> pattern, FinderOptions options)
    {
        if (FoldsOnlyAscii(pattern, options))
        {
            return OneOffSearch<T, Yes>.Count(text, pattern, options);
        }

        return CaselessOneOffSearch<T>.Count(text, pattern, options);
    }

    // For one unit its search is as good as any. On a few units it has the least to set up, and no room to be quadratic.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool SuitsThePlatform(ReadOnlySpan<T> text, ReadOnlySpan<T> pattern, FinderOptions options, bool isCount)
    {
        bool isLevel = Width.Bits < 512 && (isCount || typeof(T) == typeof(char));
        bool isModest = isLevel && text.Length <= ModestText && pattern.Length <= ShortPattern;
        return (text.Length <= ShortText || pattern.Length == 1 || isModest) && options.Boundary == WordBoundary.None;
    }

    // In UTF-8, a match has at least two bytes for three of its pattern.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool CannotFit(ReadOnlySpan<T> text, ReadOnlySpan<T> pattern) =>
        text.Length < (typeof(T) == typeof(byte) ? pattern.Length - (pattern.Length / 3) : pattern.Length);

    // No other character equals an ASCII one.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool FoldsOnlyAscii(ReadOnlySpan<T> pattern, FinderOptions options) =>
        options.Case == CaseMatching.IgnoreAscii || (Unit.ValueOf(pattern[0]) < 0x80 && IsAscii(pattern));

    private static bool IsAscii(ReadOnlySpan<T> units) =>
        typeof(T) == typeof(byte) ? Ascii.IsValid(MemoryMarshal.AsBytes(units)) : Ascii.IsValid(MemoryMarshal.Cast<T, char>(units));
}
