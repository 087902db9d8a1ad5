using System.Buffers.Binary;

namespace Lodestone.Cli.Formats.Archives;

/// <summary>Bgzip is gzip in small members whose headers give their lengths, so members can be found without unpacking any.</summary>
internal static class Bgzip
{
    public const int HeaderLength = 18;

    /// <summary>The most bytes of a member, packed or unpacked.</summary>
    public const int LongestMember = 64 << 10;

    /// <summary>The empty member that ends every file.</summary>
    public static ReadOnlySpan<byte> EndMark =>
        [0x1F, 0x8B, 8, 4, 0, 0, 0, 0, 0, 0xFF, 6, 0, (byte)'B', (byte)'C', 2, 0, 27, 0, 3, 0, 0, 0, 0, 0, 0, 0, 0, 0];

    /// <summary>The packed length of the member whose header these bytes start with, or 0 if they start with none.</summary>
    public static int MemberLength(ReadOnlySpan<byte> bytes) =>
        bytes is [0x1F, 0x8B, 8, 4, _, _, _, _, _, _, 6, 0, (byte)'B', (byte)'C', 2, 0, _, _, ..]
        && BinaryPrimitives.ReadUInt16LittleEndian(bytes[(HeaderLength - 2)..]) + 1 is int length && length >= EndMark.Length
            ? length
            : 0;

    /// <summary>As <see cref="MemberLength"/>, but 0 unless the header of another member follows in the bytes.</summary>
    public static int InnerMemberLength(ReadOnlySpan<byte> bytes) =>
        MemberLength(bytes) is > 0 and int length && length < bytes.Length && MemberLength(bytes[length..]) > 0 ? length : 0;
}
