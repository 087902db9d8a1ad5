using Lodestone.Cli.Files;

namespace Lodestone.Cli.Formats.Documents.Content;

/// <summary>Counts the bytes that one document unpacks to, as they come: the sizes that a file declares may be false.</summary>
internal sealed class UnpackBudget(long allowance = UnpackBudget.MaxBytes)
{
    public const int MaxBytes = 256_000_000;

    private readonly long _limit = Math.Min(allowance, MaxBytes);
    private long _spent;

    public long Left => _limit - _spent;

    /// <exception cref="UnreadableDocumentException">The limit has been passed, now or before.</exception>
    public void Spend(long bytes)
    {
        _spent += bytes;
        if (_spent > _limit)
        {
            throw new UnreadableDocumentException($"unpacks to more than the limit of {_limit / 1e6:0.#} MB");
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
