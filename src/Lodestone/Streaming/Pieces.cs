using System.Buffers;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.ExceptionServices;

namespace Lodestone.Streaming;

/// <summary>Reads up to <paramref name="count"/> units and says how many; 0 at the end. Streams and text readers both fit.</summary>
internal delegate int ReadPiece<T>(T[] buffer, int index, int count);

/// <summary>The asynchronous form of <see cref="ReadPiece{T}"/>.</summary>
internal delegate ValueTask<int> ReadPieceAsync<T>(Memory<T> buffer, CancellationToken cancellationToken);

/// <summary>What follows a piece.</summary>
internal enum Sequel
{
    MoreText,
    End,

    /// <summary>The source has failed, so what would have followed is unknown.</summary>
    Failure,
}

/// <summary>A piece of a text. The last is empty, and says how the text ended.</summary>
internal readonly record struct Piece<T>(ReadOnlyMemory<T> Text, Sequel Sequel = Sequel.MoreText);

/// <summary>Drives a scanner over any source of pieces. Each piece is searched as it comes, without waiting for a full buffer.</summary>
internal static class Pieces
{
    private const int UsualBytes = 64 << 10;
    private const int MostBytes = 16 << 20;

    /// <summary>A read size that stays in the processor's cache, unless matches are so long that the seams would cost more.</summary>
    public static int SizeFor<T>(Finder<T> finder)
        where T : unmanaged, IBinaryInteger<T> =>
        (int)Math.Clamp(16L * finder.MaxMatchLength, UsualBytes / Unsafe.SizeOf<T>(), MostBytes / Unsafe.SizeOf<T>());

    /// <summary>
    /// What a source gives, read by read. Each piece is valid until the next is asked for. If the source throws, that is
    /// thrown on only after a last piece, so that the matches that were waiting can be given out first.
    /// </summary>
    public static IEnumerable<Piece<T>> Read<T>(ReadPiece<T> read, int size, CancellationToken cancellationToken = default)
    {
        T[] buffer = ArrayPool<T>.Shared.Rent(size);
        try
        {
            for (int length = 1; length > 0;)
            {
                cancellationToken.ThrowIfCancellationRequested();
                ExceptionDispatchInfo? failure = null;
                try
                {
                    length = read(buffer, 0, size);
                }
                catch (Exception error)
                {
                    (length, failure) = (0, ExceptionDispatchInfo.Capture(error));
                }

                yield return PieceOf(buffer, length, failure);
                failure?.Throw();
            }
        }
        finally
        {
            ArrayPool<T>.Shared.Return(buffer);
        }
    }

    /// <inheritdoc cref="Read"/>
    public static async IAsyncEnumerable<Piece<T>> ReadAsync<T>(
        ReadPieceAsync<T> read, int size, [EnumeratorCancellation] CancellationToken cancellationToken)
    {
        T[] buffer = ArrayPool<T>.Shared.Rent(size);
        try
        {
            for (int length = 1; length > 0;)
            {
                // Not every source looks at the token.
                cancellationToken.ThrowIfCancellationRequested();
                ExceptionDispatchInfo? failure = null;
                try
                {
                    length = await read(buffer.AsMemory(0, size), cancellationToken).ConfigureAwait(false);
                }
                catch (Exception error) when (!cancellationToken.IsCancellationRequested)
                {
                    (length, failure) = (0, ExceptionDispatchInfo.Capture(error));
                }

                yield return PieceOf(buffer, length, failure);
                failure?.Throw();
            }
        }
        finally
        {
            ArrayPool<T>.Shared.Return(buffer);
        }
    }

    public static IEnumerable<Piece<T>> Of<T>(ReadOnlySequence<T> sequence)
    {
        foreach (ReadOnlyMemory<T> segment in sequence)
        {
            yield return new(segment);
        }

        yield return new(default, Sequel.End);
    }

    public static IEnumerable<StreamMatch> Matches<T>(Finder<T> finder, IEnumerable<Piece<T>> pieces)
        where T : unmanaged, IBinaryInteger<T>
    {
        using var lease = new ScannerLease<T>(finder);
        foreach (Piece<T> piece in pieces)
        {
            foreach (StreamMatch match in new PieceMatches<T>(lease.Scanner, piece))
            {
                yield return match;
            }
        }
    }

    public static async IAsyncEnumerable<StreamMatch> MatchesAsync<T>(
        Finder<T> finder, ReadPieceAsync<T> read, [EnumeratorCancellation] CancellationToken cancellationToken)
        where T : unmanaged, IBinaryInteger<T>
    {
        using var lease = new ScannerLease<T>(finder);
        await foreach (Piece<T> piece in ReadAsync(read, SizeFor(finder), cancellationToken).ConfigureAwait(false))
        {
            foreach (StreamMatch match in new PieceMatches<T>(lease.Scanner, piece))
            {
                cancellationToken.ThrowIfCancellationRequested();
                yield return match;
            }
        }
    }

    public static long Count<T>(Finder<T> finder, IEnumerable<Piece<T>> pieces)
        where T : unmanaged, IBinaryInteger<T>
    {
        using var lease = new ScannerLease<T>(finder);
        long count = 0;
        foreach (Piece<T> piece in pieces)
        {
            count += lease.Scanner.FeedAndCount(piece.Text.Span);
        }

        return count + lease.Scanner.FinishAndCount();
    }

    public static async Task<long> CountAsync<T>(Finder<T> finder, ReadPieceAsync<T> read, CancellationToken cancellationToken)
        where T : unmanaged, IBinaryInteger<T>
    {
        using var lease = new ScannerLease<T>(finder);
        long count = 0;
        await foreach (Piece<T> piece in ReadAsync(read, SizeFor(finder), cancellationToken).ConfigureAwait(false))
        {
            count += lease.Scanner.FeedAndCount(piece.Text.Span);
        }

        return count + lease.Scanner.FinishAndCount();
    }

    private static Piece<T> PieceOf<T>(T[] buffer, int length, ExceptionDispatchInfo? failure) =>
        length > 0 ? new(buffer.AsMemory(0, length)) : new(default, failure is null ? Sequel.End : Sequel.Failure);
}

/// <summary>A scanner for one search, which gives its pooled memory back however the search ends.</summary>
internal readonly struct ScannerLease<T>(Finder<T> finder) : IDisposable
    where T : unmanaged, IBinaryInteger<T>
{
    public StreamScanner<T> Scanner { get; } = new(finder);

    public void Dispose() => Scanner.Release();
}
