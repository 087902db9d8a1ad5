using System.Runtime.CompilerServices;
using Lodestone.Engines.Shared;

namespace Lodestone.Engines.Single;

// The ranges that Two-Way searches, while verifying candidates is over budget.
internal unsafe ref partial struct SingleSearch<T, TFold, TBackward>
{
    private void HandOver(int start)
    {
        // Long enough to pay for the reserve that the prefilter may waste on its next try, and longer each time it does.
        ChargeProbes(Math.Abs(start - _chargedAt), isUrgent: true);
        long range = ((2L * _length) + 256) << Math.Min(_state.Profile.Handovers++ / 4, 10);
        _state.LinearUntil = (int)Math.Min(int.MaxValue, range + (TBackward.IsSet ? 0 : start));
        _state.Debt = 0;
    }

    private void RunFallback()
    {
        bool isForced = _pattern.Forced == EngineOverride.Linear;
        if (!TBackward.IsSet)
        {
            _from = RunTwoWay(_from, isForced ? _to : Math.Min(_to, _state.LinearUntil));
            return;
        }

        // Forwards through a range at the end of the range, keeping the last match. Here LinearUntil is that range's length.
        int from = Math.Max(_from, _to - Math.Max(_state.LinearUntil, _length));
        RunTwoWay(from, _to);
        (_to, _state.LinearUntil) = (from, 0);
    }

    /// <summary>Reports the matches in a range, and returns where to go on.</summary>
    [MethodImpl(Compile.Hot)]
    private int RunTwoWay(int from, int to)
    {
        TwoWay twoWay = _pattern.TwoWay;
        while (twoWay.Find(_pattern.Needle, _scan.Text, from, to, _state.KnownEnd) is >= 0 and int start)
        {
            (from, _state.KnownEnd) = (start + 1, start + _length);
            if (!_pattern.Boundary.AllowsAll && !_pattern.Boundary.Allows(_text, start, _length))
            {
                continue;
            }

            if (TBackward.IsSet)
            {
                (_matches[0], _found) = (new(start, _length, 0), 1);
                continue;
            }

            from = start + _pattern.Step;
            if (_found++ < _matches.Length)
            {
                _matches[_found - 1] = new(start, _length, 0);
            }

            if (_pattern.Step == 1 && twoWay.Period > 0 && _pattern.Boundary.AllowsAll)
            {
                from = ReportRun(start, twoWay.Period) + 1;
            }

            if (IsFull)
            {
                return from;
            }
        }

        return Math.Max(from, to);
    }

    /// <summary>While the text keeps the pattern's period there is a match at each period. Reports them, and returns the last.</summary>
    private int ReportRun(int start, int period)
    {
        long most = Math.Min((_to - 1 - start) / period, _matches.IsEmpty ? int.MaxValue : _matches.Length - _found);
        int end = start + _length;
        int count = _text.Slice(end, (int)(most * period)).CommonPrefixLength(_text[(end - period)..]) / period;
        for (int index = 0; index < count && !_matches.IsEmpty; index++)
        {
            _matches[_found + index] = new(start + ((index + 1) * period), _length, 0);
        }

        _found += count;
        _state.KnownEnd = end + (count * period);
        return start + (count * period);
    }
}
