using System.Numerics;
using System.Runtime.CompilerServices;
using Lodestone.Engines.Shared;
using Lodestone.Text;

namespace Lodestone.Engines.Sets;

/// <summary>
/// The block search for a set, in exact case. It finds a block's hits by the prefilters of its <see cref="PatternGroup{T}"/>s or,
/// when their budget is spent, by the <see cref="ReverseAutomaton"/>; <see cref="PrefixChains{T}"/> turns hits into matches.
/// </summary>
internal sealed partial class SetEngine<T> : Engine<T>
    where T : unmanaged, IBinaryInteger<T>
{
    private const int FirstBlock = 256;
    private const int LargestBlock = 16384;

    // In steps of a dictionary look-up, for each unit of text. The automaton costs about as much as two steps.
    private const int StepsPerUnit = 3;

    private readonly PatternTable<T> _patterns;
    private readonly PatternGroup<T>[] _groups;
    private readonly PrefixChains<T>? _chains;
    private readonly MatchKind _kind;
    private readonly bool _alwaysLinear;
    private readonly int _shortest;

    // How far past a start the symbols that are compared or hashed reach.
    private readonly int _keyReach;

    private ReverseAutomaton? _automaton;
    private object? _buildLock;
    private long _overdraft;

    public SetEngine(PatternTable<T> patterns, MatchKind kind, BoundaryRule<T> boundary, EngineOverride forced)
    {
        _patterns = patterns;
        _kind = kind;
        _alwaysLinear = forced == EngineOverride.Linear;
        int[]? nextDuplicate = kind == MatchKind.Overlapping ? new int[patterns.Count] : null;
        List<int[]> groups = LengthGroups.Split(patterns);
        _groups = new PatternGroup<T>[groups.Count];
        for (int group = 0; group < _groups.Length; group++)
        {
            _groups[group] = new(patterns, groups[group], nextDuplicate, forced);
            _keyReach = Math.Max(_keyReach, _groups[group].KeyReach);
        }

        _shortest = _groups.Length > 0 ? _groups[0].Shortest : int.MaxValue;
        MaxMatchLength = patterns.LongestLength();
        if (kind != MatchKind.LeftmostLongest || !boundary.AllowsAll)
        {
            _chains = new PrefixChains<T>(patterns, _groups, kind, boundary, nextDuplicate);
        }
    }

    public override string Name => _groups.Length == 0 ? "empty set" : string.Join(" + ", _groups.Select(group => group.Name));

    public override long MemoryUsage =>
        _groups.Sum(group => group.MemoryUsage) + (_chains?.MemoryUsage ?? 0) + (_automaton?.MemoryUsage ?? 0);

    public override int MaxMatchLength { get; }

    public override int Fill(ReadOnlySpan<T> text, ref SearchState state, Span<PatternMatch> matches)
    {
        int lastStart = text.Length - _shortest;
        if (state.Position > lastStart)
        {
            return 0;
        }

        HitQueue queue = HitQueue.In(state.ClaimScratch());
        while (true)
        {
            queue.BeginBatch();
            int found = queue.Next == queue.Count ? 0
                : _chains is null ? TakeLongest(queue, ref state, matches)
                : _kind == MatchKind.Overlapping ? TakeAll(text, queue, ref state, matches)
                : TakeWinners(text, queue, ref state, matches);
            int from = Math.Max(state.Position, queue.ScannedTo);
            if (found > 0 || from > lastStart)
            {
                return found;
            }

            // A block that comes close to the text's end has to be copied, so the close part gets a block of its own.
            int roomy = text.Length - KeyWindow.Overhang;
            queue.BlockLength = state.IsMidStream ? LargestBlock : queue.BlockLength;
            int end = roomy - from > 4 * FirstBlock ? Math.Min(roomy, lastStart + 1) : lastStart + 1;
            int to = from + Math.Min(NextBlockLength(queue), end - from);
            if (from < state.LinearUntil || !Filter(text, from, to, queue, ref state))
            {
                to = from + Math.Min(LinearBlockLength(queue), lastStart + 1 - from);
                RunAutomaton(text, from, to, queue);
            }

            if (state.Debt > 0)
            {
                // Long enough to pay for the work that the filter wastes when it is tried again.
                state.LinearUntil = (int)Math.Min(int.MaxValue, from + (8L * LinearBlockLength(queue)));
                state.Debt = 0;
            }
        }
    }

    public override int LastIndexOf(ReadOnlySpan<T> text, int limit)
    {
        SearchState state = default;
        HitQueue queue = HitQueue.In(state.ClaimScratch());
        bool linear = false;
        int last = -1;
        for (int to = Math.Min(limit - 1, text.Length - _shortest) + 1; to > 0 && last < 0;)
        {
            int from = Math.Max(0, to - NextBlockLength(queue));
            if (linear || !Filter(text, from, to, queue, ref state))
            {
                linear = true;
                from = Math.Max(0, to - LinearBlockLength(queue));
                RunAutomaton(text, from, to, queue);
            }

            for (int index = queue.Count - 1; index >= 0 && last < 0; index--)
            {
                PatternMatch hit = queue.Hits[index];
                last = _chains is null || _chains.Winner(text, hit) >= 0 ? hit.Index : -1;
            }

            to = from;
        }

        state.ReturnScratch();
        return last;
    }

    private static int NextBlockLength(HitQueue queue) =>
        queue.BlockLength = Math.Clamp(2 * queue.BlockLength, FirstBlock, LargestBlock);

    [MethodImpl(Compile.Hot)]
    private static int TakeLongest(HitQueue queue, ref SearchState state, Span<PatternMatch> matches)
    {
        ReadOnlySpan<PatternMatch> hits = queue.Hits;
        int position = state.Position;
        int next = queue.Next;
        int found = 0;
        for (; next < hits.Length && found < matches.Length; next++)
        {
            // Without a branch: in a large dictionary, whether a hit lies inside the last match is a coin toss.
            PatternMatch hit = hits[next];
            matches[found] = hit;
            int isFree = ~(hit.Index - position) >> 31;
            position += (hit.Index + hit.Length - position) & isFree;
            found -= isFree;
        }

        (queue.Next, state.Position) = (next, position);
        return found;
    }

    [MethodImpl(Compile.Hot)]
    private int TakeWinners(ReadOnlySpan<T> text, HitQueue queue, ref SearchState state, Span<PatternMatch> matches)
    {
        ReadOnlySpan<PatternMatch> hits = queue.Hits;
        int found = 0;
        while (queue.Next < hits.Length && found < matches.Length)
        {
            PatternMatch hit = hits[queue.Next++];
            if (hit.Index >= state.Position && _chains!.Winner(text, hit) is >= 0 and int winner)
            {
                int length = _patterns.LengthOf(winner);
                matches[found++] = new(hit.Index, length, winner);
                state.Position = hit.Index + length;
            }
        }

        return found;
    }

    [MethodImpl(Compile.Hot)]
    private int TakeAll(ReadOnlySpan<T> text, HitQueue queue, ref SearchState state, Span<PatternMatch> matches)
    {
        ReadOnlySpan<PatternMatch> hits = queue.Hits;
        int found = 0;
        for (; queue.Next < hits.Length; queue.Next++)
        {
            PatternMatch hit = hits[queue.Next];
            if (hit.Index < state.Position)
            {
                continue;
            }

            state.MoveOnTo(hit.Index);
            if (state.Reported == 0 && _chains!.ListPlainly(hits[queue.Next..], matches[found..]) is ( > 0 and int taken, int listed))
            {
                found += listed;
                queue.Next += taken - 1;
                state.Position = hits[queue.Next].Index + 1;
                continue;
            }

            if (found > matches.Length / 2)
            {
                // An empty batch may take them the quick way.
                return found;
            }

            if (!queue.HasOccurrencesAt(hit.Index))
            {
                _chains!.ListOccurrences(text, hit, queue);
            }

            foreach (int pattern in queue.Occurrences[state.Reported..])
            {
                if (found == matches.Length)
                {
                    return found;
                }

                matches[found++] = new(hit.Index, _patterns.LengthOf(pattern), pattern);
                state.Reported++;
            }

            state.MoveOnTo(hit.Index + 1);
        }

        return found;
    }

    // The automaton reads the longest pattern's length past a block, so a block is at least that long.
    private int LinearBlockLength(HitQueue queue) => Math.Max(queue.BlockLength, MaxMatchLength);

    /// <summary>Finds the hits that start in a block by the filters. False if that cost more than the budget allows.</summary>
    private bool Filter(ReadOnlySpan<T> text, int from, int to, HitQueue queue, ref SearchState state)
    {
        if (_alwaysLinear)
        {
            return false;
        }

        queue.BeginBlock(from, to);
        ReadOnlySpan<byte> symbols = queue.SymbolsOf(text[from..], to - from);

        // The reserve pays for one whole match of the longest pattern; the debt carries it from block to block.
        long reserve = MaxMatchLength;
        long allowance = ((long)StepsPerUnit * (to - from)) + reserve + Math.Min(0, state.Debt);

        // Until the automaton exists, searches together may overdraw by about what building it costs.
        long overdraft = _automaton is null ? Math.Max(0, (8L * _patterns.TotalLength) - Interlocked.Read(ref _overdraft)) : 0;
        long steps = allowance + overdraft;
        foreach (PatternGroup<T> group in _groups)
        {
            if (steps >= 0)
            {
                group.FindHits(text, from, symbols, to - from, queue, ref steps);
            }
        }

        queue.EndBlock();
        if (steps < overdraft && overdraft > 0)
        {
            Interlocked.Add(ref _overdraft, overdraft - steps);
        }

        state.Debt = steps < 0 ? 1 : Math.Clamp(steps - overdraft, 0, reserve) - reserve;
        return steps >= 0;
    }

    [MethodImpl(Compile.Hot)]
    private void RunAutomaton(ReadOnlySpan<T> text, int from, int to, HitQueue queue)
    {
        ReverseAutomaton automaton = Volatile.Read(ref _automaton) ?? BuildAutomaton();
        queue.BeginBlock(from, to);
        Span<PatternMatch> hits = queue.HitRoom(to - from);
        int found = 0;
        int node = ReverseAutomaton.Root;
        for (int at = (int)Math.Min(text.Length, (long)to + MaxMatchLength - 1) - 1; at >= from; at--)
        {
            uint unit = uint.CreateTruncating(text[at]);
            if (Unsafe.SizeOf<T>() == 2)
            {
                node = automaton.Step(node, (byte)(unit >> 8));
            }

            node = automaton.Step(node, (byte)unit);
            if (at < to && automaton.LongestAt(node) is >= 0 and int pattern)
            {
                hits[found++] = new(at, _patterns.LengthOf(pattern), pattern);
            }
        }

        hits[..found].Reverse();
        queue.Add(found);
    }

    private ReverseAutomaton BuildAutomaton() =>
        LazyInitializer.EnsureInitialized(ref _automaton, ref _buildLock, () => ReverseAutomaton.Of(_patterns));
}
