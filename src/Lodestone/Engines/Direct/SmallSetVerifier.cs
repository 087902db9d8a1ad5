using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Lodestone.Engines.Shared;
using Lodestone.Text;
using Lodestone.Vectors;

namespace Lodestone.Engines.Direct;

/// <summary>
/// Tries some of up to 64 patterns at one start. They are ranked as the kind of match prefers them, and a set of them is a
/// word with a bit for each rank. So the first that matches is the winner, and overlapping ones come in their order.
/// </summary>
/// <remarks>For the longest match, {"a", "abc", "ab"} is ranked abc, ab, a. At "abd", abc fails and ab wins.</remarks>
internal sealed unsafe class SmallSetVerifier<T>
    where T : unmanaged, IBinaryInteger<T>
{
    public const int MostPatterns = 64;

    /// <summary>In cycles: a mispredicted branch and a new start of the prefilter.</summary>
    public const int FalseCandidateCost = 32;

    // In cycles, for one vector.
    private const int ComparisonCost = 3;

    private readonly T[] _units;
    private readonly Member[] _members;
    private readonly MemberFilter<T> _filter;
    private readonly BoundaryRule<T> _boundary;
    private readonly CaseMatching _rule;

    public SmallSetVerifier(DirectPatterns<T> patterns)
    {
        PatternTable<T> table = patterns.Folded;
        (_units, _rule) = (table.Units, patterns.Options.Case);
        _boundary = new(patterns.Options.Boundary, wholeCharacters: false);
        int order = patterns.Options.Kind switch { MatchKind.LeftmostLongest => -1, MatchKind.Overlapping => 1, _ => 0 };
        int[] ranked = new int[table.Count];
        for (int index = 0; index < ranked.Length; index++)
        {
            int rank = index;
            for (; rank > 0 && order * (table.LengthOf(ranked[rank - 1]) - table.LengthOf(index)) > 0; rank--)
            {
                ranked[rank] = ranked[rank - 1];
            }

            ranked[rank] = index;
        }

        _filter = new(patterns, ranked);
        _members = new Member[ranked.Length];
        for (int rank = 0; rank < ranked.Length; rank++)
        {
            _members[rank] = new() { Offset = table.OffsetOf(ranked[rank]), Length = table.LengthOf(ranked[rank]), Pattern = ranked[rank] };
        }
    }

    public long MemoryUsage => _filter.MemoryUsage + ((long)sizeof(Member) * _members.Length);

    /// <summary>The patterns that may lie at a start.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong MembersAt(ReadOnlySpan<T> text, int start) => _filter.At(text, start);

    /// <summary>The winner at a start, or a match of no length. Adds the cycles wasted to a cost.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public PatternMatch MatchAt(ReadOnlySpan<T> text, int start, ref int cost)
    {
        ulong members = MembersAt(text, start);
        if (members == 0)
        {
            return default;
        }

        // Mostly the first that is left matches just as it is spelt, and one comparison shows that.
        ref Member member = ref Unsafe.Add(ref MemoryMarshal.GetArrayDataReference(_members), BitOperations.TrailingZeroCount(members));
        if (_boundary.AllowsAll && Width.Run(new FirstVector(_units, text, start, member.Offset)) >= member.Length)
        {
            return new(start, member.Length, member.Pattern);
        }

        ulong left = members;
        return Next(text, start, ref left, ref cost);
    }

    /// <summary><see cref="MatchAt"/> among a set of members, from which it takes those that it has tried.</summary>
    [MethodImpl(Compile.Hot)]
    public PatternMatch Next(ReadOnlySpan<T> text, int start, ref ulong members, ref int cost)
    {
        ref Member first = ref MemoryMarshal.GetArrayDataReference(_members);
        if (_boundary.AllowsAll || CanStart(text, start))
        {
            while (members != 0)
            {
                ref Member member = ref Unsafe.Add(ref first, BitOperations.TrailingZeroCount(members));
                members &= members - 1;
                int same = Width.Run(new Comparison(this, text, start, member.Offset, member.Length));
                bool isEqual = same >= member.Length;
                if (!isEqual && _rule == CaseMatching.IgnoreUnicode && Unit.ValueOf(_units[member.Offset + same]) >= 0x80)
                {
                    isEqual = Caseless.StartsWith<T>(text[start..], new(_units, member.Offset, member.Length), out same);
                    cost += ComparisonCost * same;
                }

                bool occurs = isEqual && member.Length <= text.Length - start;
                if (occurs && (_boundary.AllowsAll || CanEnd(text, start + member.Length)))
                {
                    // Only matches that overlap can make this outgrow the text.
                    cost += member.Length >> 4;
                    return new(start, member.Length, member.Pattern);
                }

                cost += ComparisonCost + (same >> 4);
            }
        }

        return default;
    }

    // Out of line, so that a search with no boundary rule saves no registers for them.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private bool CanStart(ReadOnlySpan<T> text, int start) => _boundary.CanStart(text, start);

    [MethodImpl(MethodImplOptions.NoInlining)]
    private bool CanEnd(ReadOnlySpan<T> text, int end) => _boundary.CanEnd(text, end);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static TVector Load<TVector>(ref T units, nint offset) =>
        Unsafe.ReadUnaligned<TVector>(ref Unsafe.As<T, byte>(ref Unsafe.Add(ref units, offset)));

    private struct Member
    {
        public int Offset;
        public int Length;
        public int Pattern;
    }

    /// <summary>How many units of a pattern's first vector equal the text exactly. Near the text's end it may say too few.</summary>
    private readonly ref struct FirstVector(T[] patterns, ReadOnlySpan<T> text, int start, int offset) : IKernel
    {
        private readonly ReadOnlySpan<T> _text = text;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public int Run<TVector>()
            where TVector : struct, IVector<TVector>
        {
            if (_text.Length - start < TVector.Size / sizeof(T))
            {
                return 0;
            }

            TVector actual = Load<TVector>(ref MemoryMarshal.GetReference(_text), start);
            TVector wanted = Load<TVector>(ref MemoryMarshal.GetArrayDataReference(patterns), offset);
            return BitOperations.TrailingZeroCount(~TVector.EqualLanes<T>(actual, wanted));
        }
    }

    /// <summary>
    /// How many units of a pattern equal the text, exactly or but for ASCII case. It may count on past the end of either.
    /// </summary>
    private readonly ref struct Comparison(SmallSetVerifier<T> verifier, ReadOnlySpan<T> text, int start, int offset, int length) : IKernel
    {
        private readonly ReadOnlySpan<T> _text = text;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public int Run<TVector>()
            where TVector : struct, IVector<TVector>
        {
            fixed (T* units = &MemoryMarshal.GetReference(_text))
            {
                ref T pattern = ref Unsafe.Add(ref MemoryMarshal.GetArrayDataReference(verifier._units), offset);
                TVector ending = TVector.Ending(units, units + _text.Length);
                nint lanes = TVector.Size / sizeof(T);
                for (nint at = 0; ; at += lanes)
                {
                    nint left = _text.Length - start - at;
                    TVector actual = TVector.LoadBefore<T>(units + start + at, CandidateMask.Least(left, lanes), ending);
                    actual = verifier._rule == CaseMatching.Exact ? actual : TVector.LowerAscii<T>(actual);
                    TVector wanted = Load<TVector>(ref pattern, at);
                    nint same = BitOperations.TrailingZeroCount(~TVector.EqualLanes<T>(actual, wanted));
                    if (same < lanes || at + lanes >= length || left <= lanes)
                    {
                        return (int)(at + same);
                    }
                }
            }
        }
    }
}
