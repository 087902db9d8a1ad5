using System.Runtime.CompilerServices;

namespace Lodestone.Engines.Shared;

/// <summary>
/// Compiling the searches that suit long texts takes the JIT longer than a simple one takes for hundreds of megabytes.
/// So a process keeps to the simple ones until it has shown that it searches in earnest.
/// </summary>
internal static class ColdStart
{
    private const int UnitsUntilWarm = 1 << 20;
    private const int LongestText = 1 << 26;

    // Threads may lose each other's additions, which only puts the change off a little.
    private static int _searched;

    /// <summary>Whether a search of so many units is to keep to the simple way. It counts them if so.</summary>
    public static bool Covers(int units)
    {
        if (!RuntimeFeature.IsDynamicCodeCompiled || _searched >= UnitsUntilWarm)
        {
            return false;
        }

        _searched += Math.Min(units, UnitsUntilWarm);
        return units <= LongestText;
    }
}
