using System.Runtime.InteropServices;

namespace Lodestone.Scoreboard.Spans;

/// <summary>The flags of bench/peers.</summary>
[Flags]
internal enum PeerModes
{
    None = 0,
    Backward = 1,
    IgnoreCase = 2,
    Utf16 = 4,
    Overlapping = 8,
    Compact = 16,
}

/// <summary>A native library's prepared patterns. One call counts all matches in a text.</summary>
internal sealed unsafe class NativePeer : IDisposable
{
    public const string StringZilla = "StringZilla";
    public const string Memchr = "memchr";
    public const string Hyperscan = "Hyperscan";
    public const string AhoCorasick = "aho-corasick";

    private static readonly delegate* unmanaged[SuppressGCTransition]<byte*, nuint, byte*, nuint, long> IndexOf =
        (delegate* unmanaged[SuppressGCTransition]<byte*, nuint, byte*, nuint, long>)
        NativeLibrary.GetExport(LibraryOf(StringZilla), "stringzilla_index_of");

    private readonly string _prefix;
    private readonly nint _library;
    private readonly nint _handle;
    private readonly delegate* unmanaged<nint, byte*, nuint, long> _count;

    public NativePeer(string name, IReadOnlyList<byte[]> patterns, PeerModes modes)
    {
        _library = LibraryOf(name);
        _prefix = name.ToLowerInvariant().Replace('-', '_');
        _count = (delegate* unmanaged<nint, byte*, nuint, long>)Export("count");
        (byte[] joined, int[] offsets) = Join(patterns);
        fixed (byte* bytes = joined)
        fixed (int* ends = offsets)
        {
            _handle = ((delegate* unmanaged<byte*, int*, int, PeerModes, nint>)Export("new"))(bytes, ends, patterns.Count, modes);
        }
    }

    /// <summary>False if the library refused the patterns.</summary>
    public bool IsReady => _handle != 0;

    public long MemoryUsage => ((delegate* unmanaged<nint, long>)Export("memory"))(_handle);

    /// <summary>One call, with the least that a call into native code can cost.</summary>
    public static long StringZillaIndexOf(ReadOnlySpan<byte> text, ReadOnlySpan<byte> pattern)
    {
        fixed (byte* first = text, wanted = pattern)
        {
            return IndexOf(first, (nuint)text.Length, wanted, (nuint)pattern.Length);
        }
    }

    /// <summary>Work that prepares the patterns, counts them in a text and frees them, with all else done beforehand.</summary>
    public static Func<long> PrepareAndCount(string name, byte[][] patterns, PeerModes modes, byte[] text)
    {
        using var peer = new NativePeer(name, patterns, modes);
        (nint create, nint count, nint free) = (peer.Export("new"), peer.Export("count"), peer.Export("free"));
        (byte[] joined, int[] offsets) = Join(patterns);
        return () =>
        {
            fixed (byte* bytes = joined, first = text)
            fixed (int* ends = offsets)
            {
                nint handle = ((delegate* unmanaged<byte*, int*, int, PeerModes, nint>)create)(bytes, ends, patterns.Length, modes);
                long matches = ((delegate* unmanaged<nint, byte*, nuint, long>)count)(handle, first, (nuint)text.Length);
                ((delegate* unmanaged<nint, void>)free)(handle);
                return matches;
            }
        };
    }

    public long Count(ReadOnlySpan<byte> text)
    {
        fixed (byte* first = text)
        {
            return _count(_handle, first, (nuint)text.Length);
        }
    }

    public void Dispose()
    {
        if (IsReady)
        {
            ((delegate* unmanaged<nint, void>)Export("free"))(_handle);
        }
    }

    private static nint LibraryOf(string name)
    {
        // When Lodestone is held to 256 bits, its peers are the ones built for AVX2.
        string cpu = Finder.VectorWidth == 256 ? "x86-64-v3" : "native";
        return NativeLibrary.Load(Cache.PathOf($"peers/{cpu}/libpeers_{(name is Memchr or AhoCorasick ? "rust" : "c")}.so"));
    }

    private static (byte[] Joined, int[] Offsets) Join(IReadOnlyList<byte[]> patterns)
    {
        int[] offsets = new int[patterns.Count + 1];
        byte[] joined = new byte[patterns.Sum(pattern => pattern.Length)];
        for (int index = 0; index < patterns.Count; index++)
        {
            patterns[index].CopyTo(joined, offsets[index]);
            offsets[index + 1] = offsets[index] + patterns[index].Length;
        }

        return (joined, offsets);
    }

    private nint Export(string function) => NativeLibrary.GetExport(_library, $"{_prefix}_{function}");
}
