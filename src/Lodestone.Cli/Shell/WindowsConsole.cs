using System.Runtime.InteropServices;
using System.Text;
using Microsoft.Win32.SafeHandles;

namespace Lodestone.Cli.Shell;

/// <summary>
/// A console of Windows, read and written as UTF-8. It is spoken to in UTF-16, since its code page is shared with the shell:
/// a change to that would outlive a run that is interrupted.
/// </summary>
internal sealed unsafe partial class WindowsConsole(SafeFileHandle handle)
{
    private const uint ProcessedOutput = 1;
    private const uint VirtualTerminalProcessing = 4;
    private const char EndOfInput = '\x1A';
    private const int CharsAtOnce = 4096;

    // A character may be cut between two calls.
    private readonly Decoder _decoder = Encoding.UTF8.GetDecoder();
    private readonly Encoder _encoder = Encoding.UTF8.GetEncoder();
    private ReadOnlyMemory<byte> _unread;
    private bool _hasEnded;

    public static bool IsConsole(SafeFileHandle handle) => GetConsoleMode(handle, out _) != 0;

    /// <summary>Has the console obey escapes for colour and the cursor. The legacy console refuses.</summary>
    public bool TryEnableEscapes() =>
        GetConsoleMode(handle, out uint mode) != 0 && SetConsoleMode(handle, mode | ProcessedOutput | VirtualTerminalProcessing) != 0;

    /// <summary>Reads what is typed, up to Ctrl+Z. Gives -1 on an error.</summary>
    public int Read(Span<byte> buffer)
    {
        char* typed = stackalloc char[CharsAtOnce];
        while (_unread.IsEmpty && !_hasEnded)
        {
            if (ReadConsoleW(handle, typed, CharsAtOnce, out int count, 0) == 0)
            {
                return -1;
            }

            var text = new ReadOnlySpan<char>(typed, count);
            int end = text.IndexOf(EndOfInput);
            _hasEnded = count == 0 || end >= 0;
            byte[] bytes = new byte[Encoding.UTF8.GetMaxByteCount(count)];
            _unread = bytes.AsMemory(0, _encoder.GetBytes(end < 0 ? text : text[..end], bytes, flush: _hasEnded));
        }

        int length = Math.Min(buffer.Length, _unread.Length);
        _unread.Span[..length].CopyTo(buffer);
        _unread = _unread[length..];
        return length;
    }

    /// <summary>Writes some of the bytes and says how many, or gives -1 on an error.</summary>
    public int Write(ReadOnlySpan<byte> bytes)
    {
        char* text = stackalloc char[CharsAtOnce];
        _decoder.Convert(bytes, new Span<char>(text, CharsAtOnce), flush: false, out int bytesUsed, out int length, out _);
        for (int done = 0, written; done < length; done += written)
        {
            if (WriteConsoleW(handle, text + done, length - done, out written, 0) == 0)
            {
                return -1;
            }
        }

        return bytesUsed;
    }

    [LibraryImport("kernel32")]
    private static partial int GetConsoleMode(SafeFileHandle console, out uint mode);

    [LibraryImport("kernel32")]
    private static partial int SetConsoleMode(SafeFileHandle console, uint mode);

    [LibraryImport("kernel32", SetLastError = true)]
    private static partial int ReadConsoleW(SafeFileHandle console, char* text, int capacity, out int count, nint control);

    [LibraryImport("kernel32", SetLastError = true)]
    private static partial int WriteConsoleW(SafeFileHandle console, char* text, int length, out int written, nint reserved);
}
