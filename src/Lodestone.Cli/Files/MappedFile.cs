using System.Diagnostics;
using System.Runtime;
using System.Runtime.InteropServices;

namespace Lodestone.Cli.Files;

/// <summary>
/// A file in memory, which saves the copy that reading makes. That pays only if the system has cached it in large pages;
/// in small ones, mapping costs several times the copy. Only the native command on Linux can guard a mapping, and so has any.
/// </summary>
internal sealed unsafe partial class MappedFile : IDisposable
{
    private const int Readable = 1;
    private const int Shared = 1;
    private const int SmallPage = 4096;
    private const int LargePage = 2 << 20;
    private const int ProbeLength = 256 * 1024;
    private const int LengthForThreeProbes = 8 * LargePage;

    // Code that was compiled as it ran is not the native command's.
    private static bool _lacksGuard = !LinuxFiles.IsSupported || JitInfo.GetCompiledMethodCount() > 0;
    private readonly byte* _start;
    private nint* _guard;

    private MappedFile(byte* start, long length)
    {
        _start = start;
        Length = length;
    }

    public long Length { get; }

    /// <summary>Whether some of the file was found to be gone or unreadable. That part, and all after it, reads as zeros.</summary>
    public bool IsTorn => Volatile.Read(ref *_guard) != 0;

    /// <summary>Maps a file, or gives null if it has no large page or cannot be mapped and guarded.</summary>
    public static MappedFile? TryMap(InputFile file)
    {
        long length = file.Status.Length;
        nint start = _lacksGuard || length < LargePage ? -1 : Map(0, (nint)length, Readable, Shared, file.Descriptor, 0);
        if (start == -1)
        {
            return null;
        }

        var mapped = new MappedFile((byte*)start, length);
        if (mapped.TryGuard())
        {
            return mapped;
        }

        mapped.Dispose();
        return null;
    }

    public ReadOnlySpan<byte> Slice(long offset, int length) => new(_start + offset, length);

    /// <summary>Races touching each page against reading it, at one place or a few. Most of them must be cached, and won.</summary>
    public bool IsQuickerThanReading(InputFile file, Span<byte> scratch)
    {
        scratch = scratch[..Math.Min(scratch.Length, ProbeLength)];
        int probes = Length < LengthForThreeProbes ? 1 : 3;
        (int wins, int losses) = (0, 0);
        while (Math.Max(wins, losses) <= probes / 2)
        {
            long offset = (Length / (probes + 1) * (wins + losses + 1)) & -LargePage;
            byte isCached;
            bool isWon = PagesInMemory(_start + offset, 1, &isCached) == 0 && (isCached & 1) != 0 && WinsAt(file, offset, scratch);
            (wins, losses) = isWon ? (wins + 1, losses) : (wins, losses + 1);
        }

        return wins > losses;
    }

    public void Dispose()
    {
        if (_guard != null)
        {
            Unguard(_guard);
        }

        _ = Unmap(_start, (nint)Length);
    }

    [LibraryImport("libc", EntryPoint = "mmap")]
    private static partial nint Map(nint address, nint length, int protection, int flags, int descriptor, long offset);

    [LibraryImport("libc", EntryPoint = "munmap")]
    private static partial int Unmap(byte* address, nint length);

    [LibraryImport("libc", EntryPoint = "mincore")]
    private static partial int PagesInMemory(byte* address, nint length, byte* answers);

    [LibraryImport("mapping-guard", EntryPoint = "lode_guard")]
    private static partial nint* Guard(byte* start, nint length);

    [LibraryImport("mapping-guard", EntryPoint = "lode_unguard")]
    private static partial void Unguard(nint* guard);

    private bool TryGuard()
    {
        try
        {
            _guard = Guard(_start, (nint)Length);
        }
        catch (DllNotFoundException)
        {
            _lacksGuard = true;
        }

        return _guard != null;
    }

    private bool WinsAt(InputFile file, long offset, Span<byte> scratch)
    {
        // The first touch also builds page tables, which a large page then has for the rest of its length.
        _ = Volatile.Read(ref _start[offset]);
        long began = Stopwatch.GetTimestamp();
        for (int at = 0; at < scratch.Length; at += SmallPage)
        {
            _ = Volatile.Read(ref _start[offset + scratch.Length + at]);
        }

        long touched = Stopwatch.GetTimestamp();
        _ = file.ReadAt(offset, scratch);
        return 2 * (touched - began) < Stopwatch.GetTimestamp() - touched;
    }
}
