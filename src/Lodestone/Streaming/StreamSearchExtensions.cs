using System.Buffers;
using System.IO.Pipelines;
using System.Numerics;
using System.Runtime.CompilerServices;
using Lodestone.Streaming;

namespace Lodestone;

/// <summary>
/// Searches text that is not in one span. The matches are those of the whole text, offsets count from where reading
/// began, and memory depends on the patterns only. Sources are read as matches are asked for, and are left open.
/// </summary>
public static class StreamSearchExtensions
{
    /// <summary>The matches in the rest of a stream, in order. The stream may have been read beyond the latest one.</summary>
    /// <exception cref="ArgumentException">The stream cannot be read.</exception>
    public static IEnumerable<StreamMatch> EnumerateMatches(this Finder<byte> finder, Stream stream) =>
        Pieces.Matches(finder, PiecesOf(finder, stream));

    /// <inheritdoc cref="EnumerateMatches(Finder{byte}, Stream)"/>
    public static IAsyncEnumerable<StreamMatch> EnumerateMatchesAsync(
        this Finder<byte> finder, Stream stream, CancellationToken cancellationToken = default) =>
        Pieces.MatchesAsync(finder, Checked(finder, stream).ReadAsync, cancellationToken);

    /// <summary>The number of matches in the rest of a stream.</summary>
    /// <exception cref="ArgumentException">The stream cannot be read.</exception>
    public static long Count(this Finder<byte> finder, Stream stream) => Pieces.Count(finder, PiecesOf(finder, stream));

    /// <inheritdoc cref="Count(Finder{byte}, Stream)"/>
    public static Task<long> CountAsync(this Finder<byte> finder, Stream stream, CancellationToken cancellationToken = default) =>
        Pieces.CountAsync(finder, Checked(finder, stream).ReadAsync, cancellationToken);

    /// <summary>The matches in the rest of a reader's text, in order. Offsets count chars.</summary>
    public static IEnumerable<StreamMatch> EnumerateMatches(this Finder<char> finder, TextReader reader) =>
        Pieces.Matches(finder, PiecesOf(finder, reader));

    /// <inheritdoc cref="EnumerateMatches(Finder{char}, TextReader)"/>
    public static IAsyncEnumerable<StreamMatch> EnumerateMatchesAsync(
        this Finder<char> finder, TextReader reader, CancellationToken cancellationToken = default) =>
        Pieces.MatchesAsync(finder, Checked(finder, reader).ReadAsync, cancellationToken);

    /// <summary>The number of matches in the rest of a reader's text.</summary>
    public static long Count(this Finder<char> finder, TextReader reader) => Pieces.Count(finder, PiecesOf(finder, reader));

    /// <inheritdoc cref="Count(Finder{char}, TextReader)"/>
    public static Task<long> CountAsync(this Finder<char> finder, TextReader reader, CancellationToken cancellationToken = default) =>
        Pieces.CountAsync(finder, Checked(finder, reader).ReadAsync, cancellationToken);

    /// <summary>The matches in a sequence, in order. Its segments are searched where they lie.</summary>
    /// <typeparam name="T"><see cref="byte"/> or <see cref="char"/>.</typeparam>
    public static IEnumerable<StreamMatch> EnumerateMatches<T>(this Finder<T> finder, ReadOnlySequence<T> sequence)
        where T : unmanaged, IBinaryInteger<T>
    {
        ArgumentNullException.ThrowIfNull(finder);
        return Pieces.Matches(finder, Pieces.Of(sequence));
    }

    /// <summary>The number of matches in a sequence.</summary>
    /// <typeparam name="T"><see cref="byte"/> or <see cref="char"/>.</typeparam>
    public static long Count<T>(this Finder<T> finder, ReadOnlySequence<T> sequence)
        where T : unmanaged, IBinaryInteger<T>
    {
        ArgumentNullException.ThrowIfNull(finder);
        return sequence.IsSingleSegment ? finder.Count(sequence.FirstSpan) : Pieces.Count(finder, Pieces.Of(sequence));
    }

    /// <summary>
    /// The matches in what a pipe delivers, in order, consuming it on the way. Leaving the loop early leaves the reader
    /// just after the latest match, provided that no match can be longer than 32 KiB. The reader is not completed.
    /// </summary>
    /// <exception cref="OperationCanceledException">The token or <see cref="PipeReader.CancelPendingRead"/> cancelled a read.</exception>
    public static IAsyncEnumerable<StreamMatch> EnumerateMatchesAsync(
        this Finder<byte> finder, PipeReader reader, CancellationToken cancellationToken = default) =>
        PipeSearch.MatchesAsync(finder, Checked(finder, reader), cancellationToken);

    /// <summary>The number of matches in all that a pipe delivers. The reader is not completed.</summary>
    /// <exception cref="OperationCanceledException">The token or <see cref="PipeReader.CancelPendingRead"/> cancelled a read.</exception>
    public static Task<long> CountAsync(this Finder<byte> finder, PipeReader reader, CancellationToken cancellationToken = default) =>
        PipeSearch.CountAsync(finder, Checked(finder, reader), cancellationToken);

    /// <summary>
    /// The matches in the rest of a file, searched on several threads, and the same in the same order as on one.
    /// A small file, one that cannot seek, or one of a derived class is searched on the caller's thread.
    /// </summary>
    /// <param name="finder">What to search for.</param>
    /// <param name="file">The file. It is at its end once all matches have been read.</param>
    /// <param name="options">The most threads, a scheduler and a cancellation token. By default there is a thread per core.</param>
    /// <exception cref="ArgumentException">The file cannot be read.</exception>
    public static IEnumerable<StreamMatch> EnumerateMatchesInParallel(
        this Finder<byte> finder, FileStream file, ParallelOptions? options = null) =>
        new ParallelFileSearch(finder, Checked(finder, file), options ?? new()).Matches();

    /// <summary>The number of matches in the rest of a file, counted on several threads.</summary>
    /// <inheritdoc cref="EnumerateMatchesInParallel"/>
    public static long CountInParallel(this Finder<byte> finder, FileStream file, ParallelOptions? options = null) =>
        new ParallelFileSearch(finder, Checked(finder, file), options ?? new()).Count();

    internal static TSource Checked<T, TSource>(
        Finder<T> finder, TSource source, [CallerArgumentExpression(nameof(source))] string name = "")
        where T : unmanaged, IBinaryInteger<T>
        where TSource : class
    {
        ArgumentNullException.ThrowIfNull(finder);
        ArgumentNullException.ThrowIfNull(source, name);
        return source is Stream { CanRead: false } ? throw new ArgumentException("The stream is closed or cannot be read.", name) : source;
    }

    private static IEnumerable<Piece<byte>> PiecesOf(Finder<byte> finder, Stream stream) =>
        Pieces.Read<byte>(Checked(finder, stream).Read, Pieces.SizeFor(finder));

    private static IEnumerable<Piece<char>> PiecesOf(Finder<char> finder, TextReader reader) =>
        Pieces.Read<char>(Checked(finder, reader).Read, Pieces.SizeFor(finder));
}
