using System.Runtime.ExceptionServices;
using Microsoft.Win32.SafeHandles;

namespace Lodestone.Streaming;

/// <summary>
/// Searches the sections of a file at once and joins the results in order. Where a match reaches into the next section,
/// that one's first matches may be wrong, so the caller's thread searches on until the two searches agree.
/// </summary>
internal sealed class ParallelFileSearch(Finder<byte> finder, FileStream file, ParallelOptions options)
{
    // Enough for two searches to fall into step on any text but a periodic one.
    private const int KeptWhenCounting = 256;

    private readonly bool _overlapping = finder.Options.Kind == MatchKind.Overlapping;
    private readonly int _threads = options.MaxDegreeOfParallelism > 0 ? options.MaxDegreeOfParallelism : Environment.ProcessorCount;
    private readonly CancellationToken _cancellation = options.CancellationToken;
    private SafeFileHandle? _handle;
    private long _origin;

    /// <summary>Large enough that handing a section to a thread, and searching past its end, cost little.</summary>
    public long SectionSize { get; init; } = Math.Max(4 << 20, 16L * finder.MaxMatchLength);

    /// <summary>Bounds memory. The caller's thread finds the rest of so dense a section, and is the slower side there anyway.</summary>
    public int MostKept { get; init; } = 1 << 17;

    public int PieceSize { get; init; } = Pieces.SizeFor(finder);

    // A derived class may give other bytes than its handle does.
    private bool IsWorthSplitting =>
        _threads > 1 && file.GetType() == typeof(FileStream) && file.CanSeek && file.Length - file.Position > SectionSize;

    public IEnumerable<StreamMatch> Matches()
    {
        foreach (StreamMatch match in IsWorthSplitting ? JoinedMatches() : Pieces.Matches(finder, SerialPieces()))
        {
            _cancellation.ThrowIfCancellationRequested();
            yield return match;
        }
    }

    private IEnumerable<StreamMatch> JoinedMatches()
    {
        long resume = 0;
        foreach (FileSection section in Sections(counting: false))
        {
            int next = 0;
            bool agrees = _overlapping || section.AgreesFrom(resume, ref next);
            foreach (StreamMatch match in agrees ? [] : MatchesBetween(resume, section.End))
            {
                yield return match;
                resume = match.End;
                if (agrees = section.AgreesFrom(resume, ref next))
                {
                    break;
                }
            }

            for (; agrees && next < section.Kept.Count; next++)
            {
                yield return section.Kept[next];
                resume = _overlapping ? section.Kept[next].Offset + 1 : section.Kept[next].End;
            }

            foreach (StreamMatch match in agrees && section.HasMore ? MatchesBetween(resume, section.End) : [])
            {
                yield return match;
                resume = match.End;
            }
        }
    }

    public long Count()
    {
        if (!IsWorthSplitting)
        {
            return Pieces.Count(finder, SerialPieces());
        }

        long count = 0;
        long resume = 0;
        foreach (FileSection section in Sections(counting: true))
        {
            int next = 0;
            bool agrees = _overlapping || section.AgreesFrom(resume, ref next);
            foreach (StreamMatch match in agrees ? [] : MatchesBetween(resume, section.End))
            {
                count++;
                resume = match.End;
                if (agrees = section.AgreesFrom(resume, ref next))
                {
                    break;
                }
            }

            if (agrees)
            {
                count += section.Count - next;
                resume = Math.Max(resume, section.LastEnd);
            }
        }

        return count;
    }

    private IEnumerable<Piece<byte>> SerialPieces() => Pieces.Read<byte>(file.Read, PieceSize, _cancellation);

    /// <summary>The searched sections in order, with a few more always under way.</summary>
    private IEnumerable<FileSection> Sections(bool counting)
    {
        (_handle, _origin) = (file.SafeFileHandle, file.Position);
        long length = file.Length - _origin;
        using var underWay = new SectionQueue((section, token) => Search(section, counting, token), _threads, options);
        for (long start = 0; start < length || underWay.Count > 0;)
        {
            for (; start < length && underWay.Count < 2L * _threads; start += SectionSize)
            {
                // The last section reads to wherever the file then ends, as a serial search would.
                underWay.Add(new(start, start + SectionSize < length ? start + SectionSize : long.MaxValue));
            }

            FileSection section = underWay.Take();
            yield return section;
            section.Failure?.Throw();
        }

        file.Seek(0, SeekOrigin.End);
    }

    private void Search(FileSection section, bool counting, CancellationToken token)
    {
        using var lease = new ScannerLease<byte>(finder);
        try
        {
            foreach (Piece<byte> piece in PiecesBetween(lease.Scanner, section.Start, section.End, token))
            {
                if (!SearchPiece(section, lease.Scanner, piece, counting))
                {
                    return;
                }
            }
        }
        catch (IOException error)
        {
            // The matches before it are given out first.
            section.Failure = ExceptionDispatchInfo.Capture(error);
        }
    }

    /// <summary>False once the section has all that it is to hold.</summary>
    private bool SearchPiece(FileSection section, StreamScanner<byte> scanner, Piece<byte> piece, bool counting)
    {
        if (section.HasMore && piece.Sequel == Sequel.MoreText && scanner.Position + piece.Text.Length <= section.End)
        {
            section.Count += scanner.FeedAndCount(piece.Text.Span);
            return true;
        }

        int mostKept = counting ? Math.Min(MostKept, KeptWhenCounting) : MostKept;
        foreach (StreamMatch match in new PieceMatches<byte>(scanner, piece))
        {
            section.HasMore |= match.Offset < section.End && section.Kept.Count >= mostKept && match.Offset != section.Kept[^1].Offset;
            if (match.Offset >= section.End || (section.HasMore && !counting))
            {
                return false;
            }

            if (!section.HasMore)
            {
                section.Kept.Add(match);
            }

            section.Count++;
            section.LastEnd = match.End;
        }

        return true;
    }

    private IEnumerable<StreamMatch> MatchesBetween(long start, long end)
    {
        using var lease = new ScannerLease<byte>(finder);
        foreach (Piece<byte> piece in PiecesBetween(lease.Scanner, start, end, _cancellation))
        {
            foreach (StreamMatch match in new PieceMatches<byte>(lease.Scanner, piece))
            {
                if (match.Offset >= end)
                {
                    yield break;
                }

                yield return match;
            }
        }
    }

    /// <summary>Puts a scanner at the start, and gives it pieces to feed until the end is settled or the file ends.</summary>
    private IEnumerable<Piece<byte>> PiecesBetween(StreamScanner<byte> scanner, long start, long end, CancellationToken token)
    {
        byte[] before = new byte[Math.Min(start, OpenEnd.Context)];
        RandomAccess.Read(_handle!, before, _origin + start - before.Length);
        scanner.RestartAt(start, before);
        return Pieces.Read<byte>(ReadOn, PieceSize, token).TakeWhile(_ => scanner.SettledOffset < end);

        int ReadOn(byte[] buffer, int index, int count)
        {
            long wanted = scanner.Position < end ? end - scanner.Position : finder.MaxMatchLength + OpenEnd.Context;
            Span<byte> room = buffer.AsSpan(index, (int)Math.Min(count, wanted));
            return scanner.SettledOffset >= end ? 0 : RandomAccess.Read(_handle!, room, _origin + scanner.Position);
        }
    }
}
