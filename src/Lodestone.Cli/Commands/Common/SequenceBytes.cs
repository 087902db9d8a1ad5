using System.Diagnostics;
using System.Text;
using Lodestone.Cli.Files;
using Lodestone.Cli.Formats.Sequences;

namespace Lodestone.Cli.Commands.Common;

/// <summary>Finds bases again among a file's own bytes, since offsets count bytes for every kind of file.</summary>
internal static class SequenceBytes
{
    /// <summary>The bytes from the first to the last of some bases, in unpacked content that has been read without a fault.</summary>
    public static (long Offset, long Length) Find(PeekableStream content, long headerLine, int firstBase, int baseCount)
    {
        // Only ASCII matters here, and in UTF-16 and UTF-32 that is a unit whose other bytes are 0.
        byte[] one = (SequenceFile.EncodingOf(content) ?? Encoding.UTF8).GetBytes("\u0001");
        (int width, int low) = (one.Length, Array.IndexOf(one, (byte)1));
        (long position, long line, long bases, long start) = (0, 1, 0, 0);
        (byte previous, bool inComment) = (0, false);
        byte[] buffer = new byte[1 << 16];
        for (int read; (read = content.ReadAtLeast(buffer, buffer.Length, throwOnEndOfStream: false)) > 0; position += read)
        {
            for (int at = 0; at + width <= read; at += width)
            {
                byte unit = width == 1 || buffer.AsSpan(at, width).Count((byte)0) == width - 1 ? buffer[at + low] : (byte)0;
                if (unit is (byte)'\r' or (byte)'\n')
                {
                    line += unit == '\n' && previous == '\r' ? 0 : 1;
                    inComment = false;
                }
                else if (unit == ';')
                {
                    inComment = true;
                }
                else if (line > headerLine && !inComment && RecordReader.Residues.Contains(unit))
                {
                    start = bases == firstBase ? position + at : start;
                    if (++bases == (long)firstBase + baseCount)
                    {
                        return (start, position + at + width - start);
                    }
                }

                previous = unit;
            }
        }

        throw new UnreachableException("The record holds fewer bases than were read from it.");
    }
}
