using System.Buffers;
using System.Runtime.CompilerServices;
using System.Text;

namespace Lodestone.Fingerprints.Frequent;

/// <summary>Hashes the windows that start in one piece of a text, a block at a time.</summary>
internal ref struct WindowScanner
{
    private readonly ReadOnlySpan<byte> _text;
    private readonly int _textNumber;
    private readonly int _pieceEnd;
    private readonly bool _decodes;
    private readonly WindowRoller _roller;
    private readonly Buffers _buffers;
    private ulong _state;

    // Where the first and the last symbol of the next window begin.
    private int _first;
    private int _last;

    // The block's first window, if each of its symbols is one byte and so the buffers hold no places.
    private Substring? _evenBlock;

    public WindowScanner(ReadOnlyMemory<byte>[] texts, Substring piece, SubstringUnit unit, WindowRoller roller, Buffers buffers)
    {
        _text = texts[piece.Text].Span;
        (_textNumber, _pieceEnd, _roller, _buffers) = (piece.Text, piece.Start + piece.Length, roller, buffers);
        _decodes = unit == SubstringUnit.Utf8Character;
        _first = _last = _decodes ? NextBoundary(_text, piece.Start) : piece.Start;
        for (int symbols = 1; symbols < roller.Length && _last < _text.Length; symbols++)
        {
            _state = roller.Prime(_state, _decodes ? ReadCharacter(_text, ref _last) : _text[_last++]);
        }
    }

    /// <summary>The hashes of the block's windows.</summary>
    public ReadOnlySpan<ulong> Hashes { get; private set; }

    /// <summary>The window of the block that has this index in <see cref="Hashes"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly Substring WindowAt(int index) =>
        _evenBlock is Substring first ? first with { Start = first.Start + index } : _buffers.Windows[index];

    public bool NextBlock()
    {
        int count = Math.Min(WindowRoller.BlockLength, Math.Min(_pieceEnd - _first, _text.Length - _last));
        if (count <= 0)
        {
            return false;
        }

        if (!_decodes || (Ascii.IsValid(_text.Slice(_first, count)) && Ascii.IsValid(_text.Slice(_last, count))))
        {
            _state = _roller.Roll(_state, _text[_first..], _text[_last..], _buffers.Hashes.AsSpan(0, count));
            _evenBlock = new Substring(_textNumber, _first, _last + 1 - _first);
            _first += count;
            _last += count;
        }
        else
        {
            count = RollCharacters();
            _evenBlock = null;
        }

        Hashes = _buffers.Hashes.AsSpan(0, count);
        return true;
    }

    private int RollCharacters()
    {
        (int first, int last, ulong state) = (_first, _last, _state);
        (ulong[] hashes, Substring[] windows) = (_buffers.Hashes, _buffers.Windows);
        int count = 0;
        for (; count < hashes.Length && first < _pieceEnd && last < _text.Length; count++)
        {
            int start = first;
            hashes[count] = _roller.Roll(ref state, ReadCharacter(_text, ref first), ReadCharacter(_text, ref last));
            windows[count] = new Substring(_textNumber, start, last - start);
        }

        (_first, _last, _state) = (first, last, state);
        return count;
    }

    /// <summary>Steps over one character and gives its number. An invalid byte has a number that no code point has.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static uint ReadCharacter(ReadOnlySpan<byte> text, ref int position)
    {
        uint lead = text[position];

        // One branch for ASCII and for most stray bytes, so that it can be predicted in ciphertext too.
        if ((lead < 0xC2) | ((text[Math.Min(position + 1, text.Length - 1)] & 0xC0) != 0x80))
        {
            position++;
            return lead + ((lead >> 7) * 0x110000);
        }

        bool valid = Rune.DecodeFromUtf8(text[position..], out Rune rune, out int length) == OperationStatus.Done;
        position += valid ? length : 1;
        return valid ? (uint)rune.Value : 0x110000 + lead;
    }

    /// <summary>The first place at or after <paramref name="position"/> that is not inside a character.</summary>
    private static int NextBoundary(ReadOnlySpan<byte> text, int position)
    {
        // A character has at most 4 bytes, and a read that starts inside one takes single bytes up to its end.
        int boundary = Math.Max(0, position - 3);
        while (boundary < position)
        {
            ReadCharacter(text, ref boundary);
        }

        return boundary;
    }

    /// <summary>Room for one block. Each worker has its own.</summary>
    internal sealed class Buffers
    {
        public ulong[] Hashes { get; } = new ulong[WindowRoller.BlockLength];

        public Substring[] Windows { get; } = new Substring[WindowRoller.BlockLength];
    }
}
