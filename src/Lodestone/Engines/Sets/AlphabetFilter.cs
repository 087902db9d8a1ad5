using System.Buffers;
using System.Numerics;
using System.Runtime.CompilerServices;
using Lodestone.Engines.Prefilters;
using Lodestone.Engines.Shared;
using Lodestone.Vectors;

namespace Lodestone.Engines.Sets;

/// <summary>
/// Passes the starts at which a whole <see cref="KeyWindow"/> of the text is in the patterns' alphabet. It knows nothing of
/// single patterns, so its speed is the same for a thousand and a million. In prose, code and logs it leaves a tenth of the
/// starts or fewer, and looking those up costs less than hashing all.
/// </summary>
/// <remarks>
/// Invariant: the first symbol of every pattern's window is a lead, and all its symbols are members.
/// With a to z as members and a window of 4, "an oak, elms" has members at 11.111..1111, and passes only start 8.
/// </remarks>
internal sealed unsafe class AlphabetFilter : SetFilter
{
    // In cycles: for each unit of text, and for each start that passes.
    private const double ScanCost = 0.4;
    private const double LookUpCost = 4;

    // So many starts of a block stand for all of it.
    private const int SampleLength = 512;

    // After this many patterns, a new symbol is rare.
    private const int MostOfAlphabetSeen = 4096;

    // A table look-up gives each symbol a byte of eight classes. The first five make it a member, and the others a lead.
    private const int MemberClasses = 5;
    private const uint MemberBits = 0x0101_0101 * ((1u << MemberClasses) - 1);

    private readonly byte[] _classes = new byte[ByteClasses.Size];
    private readonly KeyWindow _window;

    // The share of the starts that may pass before the other prefilter is the cheaper.
    private readonly double _mostPassing;

    private readonly bool _hasLeads;

    private AlphabetFilter(KeyWindow window, double mostPassing, bool hasLeads) =>
        (_window, _mostPassing, _hasLeads) = (window, mostPassing, hasLeads);

    public override string Name => "runs of the alphabet";

    public override long MemoryUsage => _classes.Length;

    public override double Cost => ScanCost;

    /// <summary>Null if a prefilter of that cost, in cycles for each unit, is cheaper on nearly any text.</summary>
    [MethodImpl(Compile.Hot)]
    public static AlphabetFilter? Against<T>(double otherCost, PatternTable<T> patterns, ReadOnlySpan<int> group, KeyWindow window)
        where T : unmanaged, IBinaryInteger<T>
    {
        double mostPassing = (otherCost - ScanCost) / LookUpCost;
        if (Width.Bits == 0 || mostPassing < 0.05)
        {
            return null;
        }

        Span<byte> room = stackalloc byte[KeyWindow.Room];
        Span<bool> isMember = stackalloc bool[256], isLead = stackalloc bool[256];
        isMember.Clear();
        isLead.Clear();
        SearchValues<byte>? known = null;
        for (int index = 0; index < group.Length; index++)
        {
            ReadOnlySpan<byte> symbols = window.Of(patterns, group[index], room)[..window.Length];
            isLead[symbols[0]] = true;
            foreach (byte symbol in known is null || symbols.ContainsAnyExcept(known) ? symbols : [])
            {
                isMember[symbol] = true;
            }

            known = index == MostOfAlphabetSeen && window.Length >= 16 ? SearchValues.Create(Listed(isMember)) : known;
        }

        // DNA is sought in text that has no other symbols.
        if (isMember.Count(true) <= Rarity.FewSymbols && otherCost < double.MaxValue)
        {
            return null;
        }

        // Where most members can lead, telling them apart gains nothing.
        var filter = new AlphabetFilter(window, mostPassing, hasLeads: 2 * isLead.Count(true) < isMember.Count(true));
        filter.Enter(isMember, 0, filter._hasLeads ? MemberClasses : 8);
        filter.Enter(filter._hasLeads ? isLead : [], MemberClasses, 8 - MemberClasses);
        return filter;
    }

    /// <summary>Whether few enough starts pass in a sample of a block.</summary>
    public bool Suits(byte* symbols, int length, CandidateMask* masks)
    {
        int sampled = Math.Min(length, SampleLength);
        int passing = 0;
        foreach (CandidateMask mask in new ReadOnlySpan<CandidateMask>(masks, FindCandidates(symbols, sampled, masks)))
        {
            passing += BitOperations.PopCount(mask.Bits);
        }

        return passing <= _mostPassing * sampled;
    }

    public override int FindCandidates(byte* symbols, int length, CandidateMask* masks) =>
        _hasLeads ? Width.Run(new Kernel<Yes>(this, symbols, length, masks)) : Width.Run(new Kernel<No>(this, symbols, length, masks));

    private static byte[] Listed(ReadOnlySpan<bool> isIn)
    {
        bool[] copy = [.. isIn];
        return [.. Enumerable.Range(0, 256).Where(symbol => copy[symbol]).Select(symbol => (byte)symbol)];
    }

    /// <summary>Symbols with the same high half share a class, which is exact; where classes are too few, others pass too.</summary>
    private void Enter(ReadOnlySpan<bool> isIn, int firstClass, int classes)
    {
        for (int symbol = 0, rows = 0; symbol < isIn.Length; symbol++)
        {
            rows += symbol % 16 == 0 && isIn.Slice(symbol, 16).Contains(true) ? 1 : 0;
            if (isIn[symbol])
            {
                ByteClasses.Add(_classes, (byte)symbol, firstClass + (rows % classes));
            }
        }
    }

    private readonly struct Kernel<TLeads>(AlphabetFilter filter, byte* symbols, int length, CandidateMask* masks) : IKernel
    {
        [MethodImpl(Compile.Hot)]
        public int Run<TVector>()
            where TVector : struct, IVector<TVector>
        {
            TVector low = Unsafe.ReadUnaligned<TVector>(ref filter._classes[0]);
            TVector high = Unsafe.ReadUnaligned<TVector>(ref filter._classes[ByteClasses.HalfSize]);
            TVector memberBits = TVector.Repeat(MemberBits), leadBits = TVector.Repeat(~MemberBits);

            // A mask has only the starts whose whole window lies among its 64 symbols, so the next one overlaps it.
            int last = filter._window.Length - 1;
            nint step = 64 - last;
            ulong whole = ulong.MaxValue >> last;

            // Five shifts that add up to the last offset, each about twice the one before, spread a bit over a whole window.
            int fifth = (last + 1) >> 1, fourth = (last + 2) >> 2, third = (last + 4) >> 3;
            int second = (last + 8) >> 4, first = (last + 16) >> 5;
            byte* windows = symbols + filter._window.Offset;
            CandidateMask* next = masks;
            for (nint start = 0, end = length; start < end; start += step)
            {
                ulong others = 0, noLeads = 0;
                for (int lane = 0; lane < 64; lane += TVector.Size)
                {
                    TVector classes = TVector.Classify(TVector.Load(windows + start + lane), low, high);
                    others |= TVector.ZeroLanes<byte>(typeof(TLeads) == typeof(Yes) ? classes & memberBits : classes) << lane;
                    noLeads |= typeof(TLeads) == typeof(Yes) ? TVector.ZeroLanes<byte>(classes & leadBits) << lane : 0;
                }

                others |= others >> first;
                others |= others >> second;
                others |= others >> third;
                others |= others >> fourth;
                others |= others >> fifth;
                next = CandidateMask.Append(next, ~(others | noLeads) & whole, start);
            }

            return (int)(next - masks);
        }
    }
}
