using System.Runtime.InteropServices;

namespace Lodestone.Sequences.Kmers;

/// <summary>
/// Memory for large tables. It is native, so that an outgrown table is given back at once, not at the collector's next
/// full pass.
/// </summary>
internal static unsafe partial class TableMemory
{
    private const nuint HugePage = 2 << 20;
    private const int AdviseHugePages = 14;

    /// <summary>Zeroed memory, of a size that is a power of two.</summary>
    public static void* Allocate(nuint bytes)
    {
        void* memory = NativeMemory.AlignedAlloc(bytes, bytes >= HugePage ? HugePage : 64);
        if (bytes >= HugePage && OperatingSystem.IsLinux())
        {
            // With small pages, half the time goes on page faults and address translation. A refusal costs only that.
            _ = Advise(memory, bytes, AdviseHugePages);
        }

        NativeMemory.Clear(memory, bytes);
        return memory;
    }

    public static void Free(void* memory) => NativeMemory.AlignedFree(memory);

    [LibraryImport("libc", EntryPoint = "madvise")]
    [DefaultDllImportSearchPaths(DllImportSearchPath.SafeDirectories)]
    private static partial int Advise(void* start, nuint length, int advice);
}
