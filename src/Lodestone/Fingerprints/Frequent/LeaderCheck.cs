namespace Lodestone.Fingerprints.Frequent;

/// <summary>Compares windows with the leaders that have their hashes. Each worker has its own.</summary>
internal sealed class LeaderCheck(ReadOnlyMemory<byte>[] texts, HashCount[] leaders)
{
    // For each leader, a leader that has been seen to overlap it from the left, and the distance between their ends.
    private readonly (int Leader, int Distance)[] _knownOverlaps = new (int, int)[leaders.Length];
    private Substring _previous;
    private int _previousLeader;

    /// <summary>Whether the window equals the leader. After an overlap that was seen before, only the new bytes are read.</summary>
    public bool Matches(Substring window, int leader)
    {
        ReadOnlySpan<byte> found = window.In(texts).Span;
        ReadOnlySpan<byte> expected = leaders[leader].Substring.In(texts).Span;
        int distance = window.Start + window.Length - (_previous.Start + _previous.Length);
        bool overlaps = window.Text == _previous.Text && window.Start > _previous.Start && distance > 0 && distance < window.Length;
        int known = overlaps && _knownOverlaps[leader] == (_previousLeader, distance) ? window.Length - distance : 0;
        if (found.Length != expected.Length || !found[known..].SequenceEqual(expected[known..]))
        {
            return false;
        }

        if (overlaps)
        {
            _knownOverlaps[leader] = (_previousLeader, distance);
        }

        (_previous, _previousLeader) = (window, leader);
        return true;
    }
}
