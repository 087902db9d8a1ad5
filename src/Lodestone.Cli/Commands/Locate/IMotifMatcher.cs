namespace Lodestone.Cli.Commands.Locate;

/// <summary>Takes one match: its offset in all that was fed since the last finish, and the plus strand's text there.</summary>
internal delegate void MotifFound(long offset, StrandMotif motif, ReadOnlySpan<byte> text);

/// <summary>Finds every match in bases that come in pieces, and reports them by start, then length, then motif.</summary>
internal interface IMotifMatcher
{
    void Feed(ReadOnlySpan<byte> bases, MotifFound found);

    /// <summary>Reports the matches that are left, and makes ready for a new text.</summary>
    void Finish(MotifFound found);
}
