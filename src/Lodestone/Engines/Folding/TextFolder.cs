using System.Buffers;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Text;
using Lodestone.Engines.Shared;
using Lodestone.Text;
using Lodestone.Vectors;

namespace Lodestone.Engines.Folding;

/// <summary>
/// Copies text with its case folded. ASCII is folded by vector. Of the other characters only those matter that fold to
/// one in a pattern: a vector test on pairs of bytes flags them, and they are mended one by one. Capitals are few in real text.
/// </summary>
internal sealed unsafe class TextFolder<T>
    where T : unmanaged, IBinaryInteger<T>
{
    private const int Piece = 4096;

    // ByteClasses for the first and the second byte of a character worth mending; null if there is none.
    private readonly byte[]? _pairs;
    private readonly char[] _belowU0800 = [];

    // Unless a pattern has a cased surrogate pair, pairs are left as they are: a pattern may start with the second half of one.
    private readonly bool _foldsPairs;

    public TextFolder(IEnumerable<int> charactersToFold)
    {
        List<byte> families = [];
        Span<byte> bytes = stackalloc byte[4];
        foreach (int character in charactersToFold)
        {
            // In UTF-16 the unit that changes is the last, and its second byte names the script, as UTF-8's first does.
            var rune = new Rune(character);
            Characters.Encode(rune, MemoryMarshal.Cast<byte, T>(bytes));
            int at = typeof(T) == typeof(byte) || rune.IsBmp ? 0 : 2;
            byte family = typeof(T) == typeof(byte) ? bytes[0] : bytes[at + 1];
            if (!families.Contains(family))
            {
                families.Add(family);
            }

            _foldsPairs |= !rune.IsBmp;
            _belowU0800 = CaseFolding.BelowU0800;
            _pairs ??= new byte[2 * ByteClasses.Size];
            ByteClasses.Add(_pairs, bytes[at], families.IndexOf(family) % 8);
            ByteClasses.Add(_pairs.AsSpan(ByteClasses.Size), bytes[at + 1], families.IndexOf(family) % 8);
        }
    }

    /// <summary>Folds a range of text that starts at <paramref name="origin"/> into a window.</summary>
    public void Fold(ReadOnlySpan<T> text, int origin, FoldedWindow window)
    {
        Span<T> copy = window.Begin<T>(text.Length);
        window.BeginSegment(0, origin);
        Fold(text, copy, window);
        window.CloseGaps();
    }

    /// <summary>Folds a short text that has no form of another length. The copy may be overwritten beyond the text's length.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void FoldFew(ReadOnlySpan<T> text, Span<T> copy)
    {
        AsciiCase.Lower(text, copy);
        if (_pairs is not null)
        {
            MendFrom(0, text, copy, window: null);
        }
    }

    /// <summary>Folds the surroundings of candidates, which have no form of another length.</summary>
    public void FoldInPlace(FoldedWindow window) => Fold(window.Units<T>(), window.Units<T>(), window);

    [MethodImpl(Compile.Hot)]
    private void Fold(ReadOnlySpan<T> text, Span<T> copy, FoldedWindow window)
    {
        AsciiCase.Lower(text, copy);
        if (_pairs is null)
        {
            return;
        }

        fixed (T* source = text)
        fixed (byte* pairs = _pairs)
        fixed (int* room = window.CandidateRoom(CandidateList.RoomFor(Piece)))
        {
            // A vector reads one byte past its last start, so the very end is left to the loop below.
            nint flaggable = (((nint)text.Length * sizeof(T)) - 1) & -64;
            for (nint done = 0; done < flaggable; done += Piece)
            {
                int length = (int)Math.Min(Piece, flaggable - done);
                CandidateMask* masks = CandidateList.MasksIn(room, length);
                int maskCount = Width.Run(new Flagging(pairs, (byte*)source + done, length, masks));
                int count = CandidateList.Expand(masks, maskCount, room, length);
                for (int index = 0; index < count; index++)
                {
                    Mend(text, (int)((done + room[index]) / sizeof(T)), copy, window);
                }
            }

            MendFrom((int)(Math.Max(0, flaggable) / sizeof(T)), text, copy, window);
        }
    }

    [MethodImpl(Compile.Hot)]
    private void MendFrom(int first, ReadOnlySpan<T> text, Span<T> copy, FoldedWindow? window)
    {
        for (int at = first; at < text.Length; at++)
        {
            Mend(text, at, copy, window);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Mend(ReadOnlySpan<T> text, int at, Span<T> copy, FoldedWindow? window)
    {
        int unit = int.CreateTruncating(text[at]);
        if (typeof(T) == typeof(char))
        {
            int high = _foldsPairs && char.IsLowSurrogate((char)unit) && at > 0 ? int.CreateTruncating(text[at - 1]) : 0;
            copy[at] = T.CreateTruncating(char.IsHighSurrogate((char)high)
                ? 0xDC00 | (CaseFolding.Fold(char.ConvertToUtf32((char)high, (char)unit)) & 0x3FF)
                : unit < 0x800 ? _belowU0800[unit] : CaseFolding.Fold(unit));
        }
        else if (unit is >= 0xC2 and < 0xE0 && at + 1 < text.Length && Characters.IsTrailing(text[at + 1]))
        {
            // Two bytes, as in Latin, Greek and Cyrillic, fold to two bytes.
            int second = Unit.ValueOf(text[at + 1]);
            int folded = _belowU0800[((unit & 0x1F) << 6) | (second & 0x3F)];
            copy[at] = T.CreateTruncating(0xC0 | (folded >> 6));
            copy[at + 1] = T.CreateTruncating(0x80 | (folded & 0x3F));
        }
        else if (unit >= 0xE0)
        {
            MendLong(MemoryMarshal.AsBytes(text), at, MemoryMarshal.AsBytes(copy), window);
        }
    }

    private static void MendLong(ReadOnlySpan<byte> text, int at, Span<byte> copy, FoldedWindow? window)
    {
        if (Rune.DecodeFromUtf8(text[at..], out Rune rune, out int length) != OperationStatus.Done)
        {
            return;
        }

        var folded = new Rune(CaseFolding.Fold(rune.Value));
        if (folded.Utf8SequenceLength == length)
        {
            folded.EncodeToUtf8(copy[at..]);
        }
        else if (window is not null && !text.Overlaps(copy))
        {
            folded.EncodeToUtf8(copy[at..]);
            window.Shrink(at);
        }
    }

    private readonly struct Flagging(byte* pairs, byte* bytes, int length, CandidateMask* masks) : IKernel
    {
        [MethodImpl(Compile.Hot)]
        public int Run<TVector>()
            where TVector : struct, IVector<TVector>
        {
            TVector firstLow = TVector.Load(pairs), firstHigh = TVector.Load(pairs + ByteClasses.HalfSize);
            TVector secondLow = TVector.Load(pairs + ByteClasses.Size);
            TVector secondHigh = TVector.Load(pairs + ByteClasses.Size + ByteClasses.HalfSize);
            byte* source = bytes;
            CandidateMask* next = masks;
            for (nint start = 0, end = length; start < end; start += TVector.Size)
            {
                TVector first = TVector.Load(source + start);
                TVector secondClasses = TVector.Classify(TVector.Load(source + start + 1), secondLow, secondHigh);
                ulong bits = TVector.NonZeroBytes(TVector.Classify(first, firstLow, firstHigh) & secondClasses);

                // Only at whole chars. The scalar path flags every byte, so there only at those of the form 11xxxxxx.
                TVector lead = TVector.Repeat(0xC0C0_C0C0);
                bits &= typeof(T) == typeof(char) ? 0x5555_5555_5555_5555
                    : typeof(TVector) == typeof(Bits64) ? TVector.ZeroLanes<byte>((first & lead) ^ lead)
                    : ulong.MaxValue;
                next = CandidateMask.Append(next, bits, start);
            }

            return (int)(next - masks);
        }
    }
}
