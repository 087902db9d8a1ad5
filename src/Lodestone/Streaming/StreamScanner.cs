using System.Numerics;
using Lodestone.Engines.Single;

namespace Lodestone.Streaming;

/// <summary>
/// Searches a text that arrives in pieces: <see cref="Feed"/> it each piece, then call <see cref="Finish"/>. The matches
/// are those of the whole text, wherever it is cut. A scanner follows one text at a time and is not thread-safe.
/// </summary>
/// <typeparam name="T"><see cref="byte"/> or <see cref="char"/>.</typeparam>
public sealed class StreamScanner<T>
    where T : unmanaged, IBinaryInteger<T>
{
    // A large piece is searched where it lies. Only the seam, which is the undecided tail of the earlier text and the
    // head of the piece, is copied. A seam costs a match's length to search, so pieces far shorter than that are dealt
    // with otherwise: a set waits for more of them, and one pattern, which may not wait, goes to a PrefixMatcher.
    private const int SmallPiecesPerMatch = 8;
    private const int BatchLength = 128;

    private readonly Finder<T> _finder;
    private readonly int _longest;
    private readonly int _smallPiece;
    private readonly HeldText<T> _held = new();
    private readonly WindowSearch<T> _search;
    private readonly PatternMatch[] _batch;
    private PrefixMatcher<T> _prefixMatcher;
    private bool _hasPrefixMatcher;
    private long _searchedTo;
    private long _unitsSearched;
    private Stage _stage;
    private int _turn;
    private Sequel _sequel;

    /// <summary>Makes a scanner that stands at the start of a text.</summary>
    public StreamScanner(Finder<T> finder)
        : this(finder, (finder ?? throw new ArgumentNullException(nameof(finder))).MaxMatchLength / SmallPiecesPerMatch, BatchLength)
    {
    }

    /// <summary>Lets tests reach every path with short texts.</summary>
    internal StreamScanner(Finder<T> finder, int smallPiece, int batchLength)
    {
        _finder = finder;
        _longest = Math.Max(1, finder.MaxMatchLength);
        _smallPiece = _longest > 1 ? smallPiece : 0;
        _search = new WindowSearch<T>(finder);
        _batch = new PatternMatch[batchLength];
    }

    private enum Stage
    {
        Idle,
        StepThroughHeld,
        SearchHeld,
        SearchPiece,
    }

    /// <summary>How many units have been fed: the offset that the next piece will have.</summary>
    public long Position { get; private set; }

    /// <summary>
    /// Once a piece's matches have been read: no later match starts before this offset. A caller that keeps the text
    /// can let go of all that lies before it.
    /// </summary>
    public long SettledOffset { get; private set; }

    /// <summary>How many units have been searched or stepped through, repeats included. Tests hold it to a linear bound.</summary>
    internal long Effort => _unitsSearched + _prefixMatcher.SymbolsRead;

    private bool IsFinished => _sequel != Sequel.MoreText;

    private long ContextStart => Math.Max(0, SettledOffset - OpenEnd.Context);

    /// <summary>
    /// Adds the next piece and gives the matches that are now certain. Read them all before the next call, or
    /// <see cref="Reset"/>. After that the piece's memory may be reused.
    /// </summary>
    /// <exception cref="InvalidOperationException">Matches of the last piece are unread, or the text has been finished.</exception>
    public StreamMatchEnumerator<T> Feed(ReadOnlySpan<T> piece) => new(this, piece, Begin(piece, Sequel.MoreText));

    /// <summary>Ends the text and gives the matches that were waiting to see what follows.</summary>
    /// <exception cref="InvalidOperationException">Matches of the last piece are unread, or the text has been finished.</exception>
    public StreamMatchEnumerator<T> Finish() => new(this, default, Begin(default, Sequel.End));

    /// <summary>Does what <see cref="Feed"/> does, but only counts the matches, which can be faster.</summary>
    /// <exception cref="InvalidOperationException">Matches of the last piece are unread, or the text has been finished.</exception>
    public long FeedAndCount(ReadOnlySpan<T> piece)
    {
        Begin(piece, Sequel.MoreText);
        return CountRest(piece);
    }

    /// <summary>Does what <see cref="Finish"/> does, but only counts the matches.</summary>
    /// <exception cref="InvalidOperationException">Matches of the last piece are unread, or the text has been finished.</exception>
    public long FinishAndCount()
    {
        Begin(default, Sequel.End);
        return CountRest(default);
    }

    /// <summary>Forgets the text and stands at the start of a new one. Buffers are kept, so a reused scanner allocates nothing.</summary>
    public void Reset() => RestartAt(0, default);

    /// <summary>Forgets the text, and gives its buffers back to the pool.</summary>
    internal void Release()
    {
        Reset();
        _held.Release();
        _prefixMatcher.Release();
        _hasPrefixMatcher = false;
    }

    /// <summary>Stands at an offset inside a text. <paramref name="before"/> is the context there, or all that there is of it.</summary>
    internal void RestartAt(long offset, ReadOnlySpan<T> before)
    {
        Position = SettledOffset = _searchedTo = offset;
        _search.Reset();
        _stage = Stage.Idle;
        _sequel = Sequel.MoreText;
        _turn++;
        _held.RestartAt(ContextStart);
        _held.Append(before, ContextStart);
        _prefixMatcher.RestartAt(offset);
    }

    /// <summary>Takes in a piece, and gives the turn to pass with it to <see cref="NextBatch"/>.</summary>
    internal int Begin(ReadOnlySpan<T> piece, Sequel sequel)
    {
        if (IsFinished || _stage != Stage.Idle)
        {
            throw new InvalidOperationException(IsFinished
                ? "The text has been finished. Call Reset to start another."
                : "The matches of the last piece have not all been read. Read them, or call Reset.");
        }

        // The head is long enough to settle every start that needs earlier text, as part of the match or as context.
        long head = _longest + (3L * OpenEnd.Context);
        bool inPlace = piece.Length > 2 * head;
        _held.Append(inPlace ? piece[..(int)head] : piece, ContextStart);
        Position += piece.Length;
        _sequel = sequel;
        _stage = IsFinished || inPlace ? Stage.SearchHeld : StageForCopied(piece.Length);
        return ++_turn;
    }

    /// <summary>
    /// The next matches of this turn's piece, as indices from <paramref name="origin"/>, valid until the next call.
    /// None means that the piece is done.
    /// </summary>
    internal ArraySegment<PatternMatch> NextBatch(ReadOnlySpan<T> piece, int turn, out long origin)
    {
        if (turn != _turn)
        {
            throw new InvalidOperationException("The scanner has moved on from the piece that this enumerator belongs to.");
        }

        ArraySegment<PatternMatch> batch = default;
        for (origin = 0; batch.Count == 0 && _stage != Stage.Idle;)
        {
            batch = RunStage(piece, out origin);
        }

        return batch;
    }

    /// <summary>The text of a match in the current batch.</summary>
    internal ReadOnlySpan<T> TextOf(StreamMatch match, ReadOnlySpan<T> piece)
    {
        long index = match.Offset - (Position - piece.Length);
        return index >= 0 ? piece.Slice((int)index, match.Length) : _held.From(match.Offset)[..match.Length];
    }

    private Stage StageForCopied(int pieceLength)
    {
        if (pieceLength == 0)
        {
            return Stage.Idle;
        }

        if (_finder.PatternCount != 1)
        {
            return Position - _searchedTo >= _smallPiece ? Stage.SearchHeld : Stage.Idle;
        }

        // While no match can fit in the text, the matcher's table is not worth building.
        return pieceLength >= _smallPiece ? Stage.SearchHeld
            : Position < _longest / OpenEnd.Context ? Stage.Idle
            : Stage.StepThroughHeld;
    }

    private long CountRest(ReadOnlySpan<T> piece)
    {
        long count = 0;
        while (_stage != Stage.Idle)
        {
            if (_stage == Stage.SearchPiece && _search.EveryOccurrenceIsAMatch)
            {
                count += _search.CountOccurrences(Window(piece));
                MoveOn(piece);
            }
            else
            {
                count += RunStage(piece, out _).Count;
            }
        }

        return count;
    }

    private ArraySegment<PatternMatch> RunStage(ReadOnlySpan<T> piece, out long origin)
    {
        if (_stage == Stage.StepThroughHeld)
        {
            return StepThroughHeld(out origin);
        }

        ArraySegment<PatternMatch> batch = _search.Next(Window(piece), _batch);
        origin = _search.Origin;
        if (_search.IsDone)
        {
            MoveOn(piece);
        }

        return batch;
    }

    /// <summary>The text that this stage searches. Begins the search if it is not under way.</summary>
    private ReadOnlySpan<T> Window(ReadOnlySpan<T> piece)
    {
        ReadOnlySpan<T> window = _stage == Stage.SearchHeld ? _held.From(ContextStart) : piece[^(int)(Position - ContextStart)..];
        if (_search.IsDone)
        {
            _search.Begin(window, ContextStart, SettledOffset, _sequel);
            _unitsSearched += window.Length;
        }

        return window;
    }

    /// <summary>Goes from the seam to the piece, or from the piece to keeping its tail.</summary>
    private void MoveOn(ReadOnlySpan<T> piece)
    {
        (SettledOffset, _searchedTo) = (_search.SettledOffset, Position);
        if (_stage == Stage.SearchPiece)
        {
            _held.RestartAt(ContextStart);
            _held.Append(piece[^(int)(Position - ContextStart)..], ContextStart);
        }

        _stage = _held.End < Position ? Stage.SearchPiece : Stage.Idle;
    }

    private ArraySegment<PatternMatch> StepThroughHeld(out long origin)
    {
        ref PrefixMatcher<T> matcher = ref _prefixMatcher;
        if (!_hasPrefixMatcher)
        {
            (matcher, _hasPrefixMatcher) = (new(_finder.GetPattern(0), _finder.Options), true);
        }

        if (matcher.SettledOffset < SettledOffset)
        {
            matcher.RestartAt(SettledOffset);
        }

        origin = ContextStart;
        ReadOnlySpan<T> window = _held.From(origin);
        int comparable = OpenEnd.Comparable(window, _finder.Options.Case);
        int lastCertainEnd = OpenEnd.LastCertainEnd(window, _finder.Options);
        int found = 0;
        while (found < _batch.Length && matcher.TryFindNext(window, origin, comparable, lastCertainEnd, out _batch[found]))
        {
            found++;
        }

        SettledOffset = matcher.SettledOffset;
        _stage = found < _batch.Length ? Stage.Idle : _stage;
        return new(_batch, 0, found);
    }
}
