using System.Numerics;
using System.Runtime.CompilerServices;
using Lodestone.Engines.Shared;

namespace Lodestone.Engines.Single;

// Turning a scan's candidates into matches. There are two loops: ListSmall, for a pattern that is compared in fixed time
// and so needs no budget, and Verify for all else.
//
// Invariant: `free` is the first start that no reported match covers, and no candidate before it is looked at again.
//
//   pattern "aa", text "aaaaba"     candidates 0 1 2     0 matches and hides 1; then 2 matches
internal unsafe ref partial struct SingleSearch<T, TFold, TBackward>
{
    private enum Verdict
    {
        Match,
        NoMatch,
        OverBudget,
    }

    /// <summary>Writes the first match of a mask and clears the candidates that it hides. For an empty mask it writes in vain.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static PatternMatch* TakeMatch<THiding>(PatternMatch* next, ref ulong bits, int origin, int length)
    {
        int bit = BitOperations.TrailingZeroCount(bits);
        *next = new(origin + bit, length, 0);
        bits &= typeof(THiding) == typeof(Yes) ? ulong.MaxValue << length << bit : bits - 1;
        return next + (1 - (bit >> 6));
    }

    /// <summary>Reports the matches among a scan's candidates, which are all matches if it <paramref name="isExact"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Report(int masks, int scanned, bool isExact)
    {
        if (TBackward.IsSet || !_pattern.Needle.IsSmall || !_pattern.Boundary.AllowsAll)
        {
            Verify(masks, scanned);
            return;
        }

        switch (isExact, _pattern.MatchesCanHide)
        {
            case (true, true):
                ListSmall<Yes, Yes>(masks, scanned);
                break;
            case (true, false):
                ListSmall<Yes, No>(masks, scanned);
                break;
            case (false, true):
                ListSmall<No, Yes>(masks, scanned);
                break;
            default:
                ListSmall<No, No>(masks, scanned);
                break;
        }
    }

    /// <summary>Reports the matches of a small pattern and moves past the scan, or past the last for which there is room.</summary>
    /// <typeparam name="TExact">Whether every candidate is an occurrence.</typeparam>
    /// <typeparam name="THiding">Whether the pattern overlaps itself, as three spaces do, so that its matches come in runs.</typeparam>
    [MethodImpl(Compile.Hot)]
    private void ListSmall<TExact, THiding>(int masks, int scanned)
    {
        fixed (PatternMatch* matches = _matches)
        {
            ref readonly Needle<T, TFold> needle = ref _pattern.Needle;
            PatternMatch* first = IsCounting ? (PatternMatch*)_room->Unwanted : matches + _found;
            PatternMatch* full = IsCounting ? first + SearchRoom.MostUnwanted : matches + _matches.Length;
            PatternMatch* next = first;
            CandidateMask* mask = _scan.Masks;
            int length = _length;
            int free = _from;
            int counted = 0;
            nint falseCount = _falseCount;
            for (CandidateMask* end = mask + masks; mask < end && next < full; mask++)
            {
                int origin = mask->Start;
                ulong bits = typeof(THiding) == typeof(Yes) ? CandidateMask.NotBefore(mask->Bits, free - origin) : mask->Bits;
                while (bits != 0 && next < full)
                {
                    int start = origin + BitOperations.TrailingZeroCount(bits);
                    if (typeof(TExact) == typeof(Yes))
                    {
                        // A few at a time, perhaps in vain, for fewer mispredicted exits.
                        next = TakeMatch<THiding>(next, ref bits, origin, length);
                        if (next + (typeof(THiding) == typeof(Yes) ? 3 : 1) <= full)
                        {
                            next = TakeMatch<THiding>(next, ref bits, origin, length);
                            next = typeof(THiding) == typeof(Yes) ? TakeMatch<THiding>(next, ref bits, origin, length) : next;
                            next = typeof(THiding) == typeof(Yes) ? TakeMatch<THiding>(next, ref bits, origin, length) : next;
                        }

                        free = typeof(THiding) == typeof(Yes) ? next[-1].Index + length : free;
                    }
                    else if (typeof(THiding) == typeof(No))
                    {
                        // No branch on the outcome: the start is written both as a match and as a false candidate.
                        nint isMatch = Unsafe.BitCast<bool, byte>(needle.SmallMatches(_scan.Text + start));
                        *next = new(start, length, 0);
                        _room->Sample[falseCount & (ProbeSelection.SampleSize - 1)] = start;
                        next += isMatch;
                        falseCount += 1 - isMatch;
                        bits &= bits - 1;
                    }
                    else if (needle.SmallMatches(_scan.Text + start))
                    {
                        // Here the branch is wanted: the processor goes on to a run's next match before this one is compared.
                        next = TakeMatch<THiding>(next, ref bits, origin, length);
                        free = start + length;
                    }
                    else
                    {
                        _room->Sample[falseCount++ & (ProbeSelection.SampleSize - 1)] = start;
                        bits &= bits - 1;
                    }
                }

                if (matches == null)
                {
                    counted += (int)(next - first);
                    next = first;
                }
            }

            // So that the next scan makes no more masks than there is room for their matches.
            int found = counted + (int)(next - first);
            int perMaskLog2 = BitOperations.Log2((uint)found) - BitOperations.Log2((uint)(mask - _scan.Masks));
            _state.Profile.MatchesPerMaskLog2 = Math.Max(0, perMaskLog2);
            (_found, _falseCount) = (_found + found, (int)falseCount);
            Advance((IsFull ? next[-1].Index + _pattern.Step : Math.Max(free, _from + scanned)) - _from);
        }
    }

    /// <summary>Verifies the candidates of a scan and moves past them, or to the one at which room or budget ran out.</summary>
    [MethodImpl(Compile.Hot)]
    private void Verify(int masks, int scanned)
    {
        ref readonly Needle<T, TFold> needle = ref _pattern.Needle;
        Span<PatternMatch> matches = _matches;
        T* text = _scan.Text;
        int found = _found;
        int step = _pattern.Step;
        int free = _from;
        int edge = TBackward.IsSet ? _to - scanned : _from + scanned;
        for (CandidateMask* mask = _scan.Masks, end = mask + masks; mask < end; mask++)
        {
            ulong bits = mask->Bits;
            do
            {
                int start = mask->Start + CandidateMask.Take<TBackward>(ref bits);
                if (start < free)
                {
                    bits = CandidateMask.From(bits, free - mask->Start);
                    continue;
                }

                // The unit that failed one long comparison, such as the end of a ruled line, usually fails the next ones too.
                if (!needle.EndsMatch(text + start) || (CoversLastMismatch(start) && !needle.IsAt(text + start, _lastMismatch - start)))
                {
                    NoteFalse(start);
                    continue;
                }

                Verdict verdict = VerifyRest(start);
                if (verdict == Verdict.OverBudget)
                {
                    edge = TBackward.IsSet ? start + 1 : start;
                    goto Done;
                }

                if (verdict == Verdict.NoMatch)
                {
                    // No match covers a unit that the pattern lacks.
                    bool isBarred = !TBackward.IsSet && CoversLastMismatch(start) && needle.SurelyLacks(text[_lastMismatch]);
                    free = isBarred ? _lastMismatch + 1 : free;
                    continue;
                }

                free = TBackward.IsSet ? 0 : start + step;
                if ((uint)found++ < (uint)matches.Length)
                {
                    matches[found - 1] = new(start, needle.Length, 0);
                    if (found == matches.Length)
                    {
                        edge = start;
                        goto Done;
                    }
                }
            }
            while (bits != 0);
        }

    Done:
        _found = found;
        Advance(TBackward.IsSet ? _to - edge : Math.Max(edge, free) - _from);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly bool CoversLastMismatch(int start) => (uint)(_lastMismatch - start) < (uint)_length;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void NoteFalse(int start) => _room->Sample[_falseCount++ & (ProbeSelection.SampleSize - 1)] = start;

    /// <summary>For a candidate whose ends match. This is the only work that could outgrow the text.</summary>
    [MethodImpl(Compile.Hot)]
    private Verdict VerifyRest(int start)
    {
        if (!_pattern.Needle.IsShort)
        {
            // The reserve lets a match be verified at any time. What the scan has covered is not yet off the debt.
            long reserve = (2L * _length) + 1024;
            if (_state.Debt > reserve + ((long)Allowance * Math.Abs(start - Cursor)))
            {
                HandOver(start);
                return Verdict.OverBudget;
            }

            int same = _pattern.Needle.FirstDifference(_scan.Text + start, 0, _length);
            _state.Debt += same;
            if (same < _length)
            {
                _lastMismatch = start + same;
                NoteFalse(start);
                return Verdict.NoMatch;
            }
        }

        return _pattern.Boundary.AllowsAll || _pattern.Boundary.Allows(_text, start, _length) ? Verdict.Match : Verdict.NoMatch;
    }
}
