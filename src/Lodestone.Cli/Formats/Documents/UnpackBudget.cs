using Lodestone.Cli.Files;

namespace Lodestone.Cli.Formats.Documents;

/// <summary>Counts the bytes that one document unpacks to, as they come: the sizes that a file declares may be false.</summary>
internal sealed class UnpackBudget
{
    public const int MaxBytes = 256_000_000;

    private long _spent;

    public long Left => MaxBytes - _spent;

    /// <exception cref="UnreadableDocumentException">The limit has been passed, now or before.</exception>
    public void Spend(long bytes)
    {
        _spent += bytes;
        if (_spent > MaxBytes)
        {
            throw new UnreadableDocumentException($"unpacks to more than the limit of {MaxBytes / 1_000_000} MB");
        }
    }

    /// <summary>Gives back what was spent on bytes that will be unpacked again.</summary>
    public void Refund(long bytes) => _spent -= bytes;

    /// <summary>A stream that spends what is read from it. It owns the source.</summary>
    public Stream Meter(Stream source) => new MeteredStream(source, this);

    private sealed class MeteredStream(Stream source, UnpackBudget budget) : ForwardStream
    {
        public override int Read(Span<byte> buffer)
        {
            int count = source.Read(buffer);
            budget.Spend(count);
            return count;
        }

        protected override void Dispose(bool disposing)
        {
            source.Dispose();
            base.Dispose(disposing);
        }
    }
}
