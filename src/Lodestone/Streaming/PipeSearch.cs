using System.Buffers;
using System.IO.Pipelines;
using System.Runtime.CompilerServices;
using System.Runtime.ExceptionServices;

namespace Lodestone.Streaming;

/// <summary>Drives a scanner over a pipe's own buffers.</summary>
internal static class PipeSearch
{
    // Unsettled text is left in the pipe so that the reader can stop just after a late match. Each read walks over
    // the segments that were left, so without a bound small reads of a long pattern would not take linear time.
    private const int MostLeftInPipe = 64 << 10;

    public static async IAsyncEnumerable<StreamMatch> MatchesAsync(
        Finder<byte> finder, PipeReader reader, [EnumeratorCancellation] CancellationToken cancellationToken)
    {
        using var lease = new ScannerLease<byte>(finder);
        StreamScanner<byte> scanner = lease.Scanner;
        long consumed = 0;
        for (bool ended = false; !ended;)
        {
            ReadResult result = default;
            ExceptionDispatchInfo? failure = null;
            try
            {
                result = await ReadAsync(reader, cancellationToken).ConfigureAwait(false);
            }
            catch (Exception error) when (error is not OperationCanceledException)
            {
                failure = ExceptionDispatchInfo.Capture(error);
            }

            if (failure is not null)
            {
                foreach (StreamMatch match in new PieceMatches<byte>(scanner, new(default, Sequel.Failure)))
                {
                    cancellationToken.ThrowIfCancellationRequested();
                    yield return match;
                }

                failure.Throw();
            }

            ReadOnlySequence<byte> buffer = result.Buffer;
            ended = result.IsCompleted;
            long consumeTo = consumed;
            bool examinedAll = false;
            try
            {
                ReadOnlySequence<byte>.Enumerator segments = buffer.Slice(scanner.Position - consumed).GetEnumerator();
                for (bool more = true; more;)
                {
                    more = segments.MoveNext();
                    Piece<byte> piece = more ? new(segments.Current) : new(default, ended ? Sequel.End : Sequel.MoreText);
                    foreach (StreamMatch match in new PieceMatches<byte>(scanner, piece))
                    {
                        cancellationToken.ThrowIfCancellationRequested();
                        consumeTo = Math.Max(consumed, match.End);
                        yield return match;
                    }
                }

                consumeTo = ended ? scanner.Position : Math.Max(scanner.SettledOffset, scanner.Position - MostLeftInPipe);
                examinedAll = true;
            }
            finally
            {
                SequencePosition position = buffer.GetPosition(consumeTo - consumed);
                reader.AdvanceTo(position, examinedAll ? buffer.End : position);
                consumed = consumeTo;
            }
        }
    }

    public static async Task<long> CountAsync(Finder<byte> finder, PipeReader reader, CancellationToken cancellationToken)
    {
        using var lease = new ScannerLease<byte>(finder);
        StreamScanner<byte> scanner = lease.Scanner;
        long count = 0;
        for (bool ended = false; !ended;)
        {
            ReadResult result = await ReadAsync(reader, cancellationToken).ConfigureAwait(false);
            ended = result.IsCompleted;
            foreach (ReadOnlyMemory<byte> segment in result.Buffer)
            {
                count += scanner.FeedAndCount(segment.Span);
            }

            reader.AdvanceTo(result.Buffer.End);
        }

        return count + scanner.FinishAndCount();
    }

    private static async ValueTask<ReadResult> ReadAsync(PipeReader reader, CancellationToken cancellationToken)
    {
        cancellationToken.ThrowIfCancellationRequested();
        ReadResult result = await reader.ReadAsync(cancellationToken).ConfigureAwait(false);
        if (result.IsCanceled)
        {
            reader.AdvanceTo(result.Buffer.Start);
            throw new OperationCanceledException("The pipe's pending read was cancelled.");
        }

        return result;
    }
}
