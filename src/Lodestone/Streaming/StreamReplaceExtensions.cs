using System.Numerics;
using Lodestone.Streaming;

namespace Lodestone;

/// <summary>Gives what replaces one match in a stream. The result is copied before the next call.</summary>
/// <typeparam name="T"><see cref="byte"/> or <see cref="char"/>.</typeparam>
/// <param name="matched">The text that matched.</param>
/// <param name="match">Where it lies in the source, and which pattern it is.</param>
public delegate ReadOnlySpan<T> StreamMatchReplacer<T>(ReadOnlySpan<T> matched, StreamMatch match);

/// <summary>
/// Copies a source to a destination with its matches replaced, and returns their number. What is put in is never
/// searched. Text is written as soon as it can be part of no match; neither side is flushed or closed. Every method
/// throws <see cref="InvalidOperationException"/> for a finder of <see cref="MatchKind.Overlapping"/> matches.
/// </summary>
public static class StreamReplaceExtensions
{
    /// <summary>Copies a stream with every match replaced by one value.</summary>
    /// <exception cref="ArgumentException">The source cannot be read, the destination cannot be written, or they are the same.</exception>
    public static long Replace(this Finder<byte> finder, Stream source, ReadOnlySpan<byte> replacement, Stream destination)
    {
        byte[] value = replacement.ToArray();
        return finder.Replace(source, (_, _) => value, destination);
    }

    /// <summary>Copies a stream with each match replaced by what a callback gives.</summary>
    /// <exception cref="ArgumentException">The source cannot be read, the destination cannot be written, or they are the same.</exception>
    public static long Replace(this Finder<byte> finder, Stream source, StreamMatchReplacer<byte> replacer, Stream destination) =>
        Checked(finder, source, replacer, destination).Copy(source.Read, destination.Write);

    /// <inheritdoc cref="Replace(Finder{byte}, Stream, ReadOnlySpan{byte}, Stream)"/>
    public static Task<long> ReplaceAsync(
        this Finder<byte> finder,
        Stream source,
        ReadOnlyMemory<byte> replacement,
        Stream destination,
        CancellationToken cancellationToken = default) =>
        finder.ReplaceAsync(source, (_, _) => replacement.Span, destination, cancellationToken);

    /// <inheritdoc cref="Replace(Finder{byte}, Stream, StreamMatchReplacer{byte}, Stream)"/>
    public static Task<long> ReplaceAsync(
        this Finder<byte> finder,
        Stream source,
        StreamMatchReplacer<byte> replacer,
        Stream destination,
        CancellationToken cancellationToken = default) =>
        Checked(finder, source, replacer, destination).CopyAsync(source.ReadAsync, destination.WriteAsync, cancellationToken);

    /// <summary>Copies a reader's text with every match replaced by one string.</summary>
    public static long Replace(this Finder<char> finder, TextReader source, string replacement, TextWriter destination)
    {
        ArgumentNullException.ThrowIfNull(replacement);
        return finder.Replace(source, (_, _) => replacement, destination);
    }

    /// <summary>Copies a reader's text with each match replaced by what a callback gives.</summary>
    public static long Replace(this Finder<char> finder, TextReader source, StreamMatchReplacer<char> replacer, TextWriter destination) =>
        Checked(finder, source, replacer, destination).Copy(source.Read, destination.Write);

    /// <inheritdoc cref="Replace(Finder{char}, TextReader, string, TextWriter)"/>
    public static Task<long> ReplaceAsync(
        this Finder<char> finder,
        TextReader source,
        string replacement,
        TextWriter destination,
        CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(replacement);
        return finder.ReplaceAsync(source, (_, _) => replacement, destination, cancellationToken);
    }

    /// <inheritdoc cref="Replace(Finder{char}, TextReader, StreamMatchReplacer{char}, TextWriter)"/>
    public static Task<long> ReplaceAsync(
        this Finder<char> finder,
        TextReader source,
        StreamMatchReplacer<char> replacer,
        TextWriter destination,
        CancellationToken cancellationToken = default) =>
        Checked(finder, source, replacer, destination)
            .CopyAsync(source.ReadAsync, (text, token) => new ValueTask(destination.WriteAsync(text, token)), cancellationToken);

    private static ReplacingCopy<T> Checked<T>(Finder<T> finder, object source, StreamMatchReplacer<T> replacer, object destination)
        where T : unmanaged, IBinaryInteger<T>
    {
        ReplaceExtensions.ThrowIfOverlapping(finder);
        StreamSearchExtensions.Checked(finder, source);
        ArgumentNullException.ThrowIfNull(replacer);
        ArgumentNullException.ThrowIfNull(destination);
        return destination switch
        {
            Stream { CanWrite: false } => throw new ArgumentException("The stream is closed or cannot be written.", nameof(destination)),

            // A socket can echo to itself, but a file would be overwritten ahead of the reading.
            Stream { CanSeek: true } when destination == source =>
                throw new ArgumentException("A stream cannot be replaced in place. Write to another one.", nameof(destination)),
            _ => new ReplacingCopy<T>(finder, replacer),
        };
    }
}
