using Lodestone.Cli.Files;
using Lodestone.Cli.Formats.Archives;
using Lodestone.Cli.Formats.Encodings;

namespace Lodestone.Cli.Commands.Common;

/// <summary>Notices files that may hold the same text in different bytes.</summary>
internal static class FormMismatch
{
    private const int SampleLength = 1 << 15;

    public static string? Describe(ComparedFile[] files)
    {
        if (Array.Find(files, file => Compression.FormatOf(file.Content) is not null) is ComparedFile packed)
        {
            return $"{InputException.Visible(packed.Name)} is packed with {Compression.FormatOf(packed.Content)}";
        }

        return Contrast(files, file => FastaRecords.Recognises(file) switch { true => "is FASTA", false => "is not FASTA", null => null })
            ?? Contrast(files, EncodingOf)
            ?? Contrast(files, LineEndsOf);
    }

    private static string? Contrast(ComparedFile[] files, Func<ComparedFile, string?> describe)
    {
        var forms = files
            .Select(file => (Name: InputException.Visible(file.Name), Form: describe(file)))
            .Where(file => file.Form is not null)
            .DistinctBy(file => file.Form)
            .ToArray();
        return forms is [var first, var second, ..] ? $"{first.Name} {first.Form} but {second.Name} {second.Form}" : null;
    }

    private static string? EncodingOf(ComparedFile file)
    {
        string? name = TextEncodings.FromMark(file.Content, out _)?.WebName.ToLowerInvariant() ?? TextEncodings.GuessWide(file.Content);
        return name switch
        {
            "utf-16" or "utf-32" => $"is {name}le",
            not null => $"is {name}",
            null when Sample(file).Contains((byte)0) => null,
            null => System.Text.Unicode.Utf8.IsValid(file.Content) ? "is utf-8" : HasLineEnds(file) ? "is not utf-8" : null,
        };
    }

    private static bool HasLineEnds(ComparedFile file) => LineEndsOf(file) is not null;

    private static string? LineEndsOf(ComparedFile file)
    {
        ReadOnlySpan<byte> sample = Sample(file);
        return sample.Contains((byte)0) ? null : (sample.Count("\r\n"u8), sample.Count((byte)'\n'), sample.Contains((byte)'\r')) switch
        {
            (_, 0, true) => "has CR line ends",
            (_, 0, false) => null,
            (0, _, _) => "has LF line ends",
            _ => "has CRLF line ends",
        };
    }

    private static ReadOnlySpan<byte> Sample(ComparedFile file) => file.Content.AsSpan(0, Math.Min(SampleLength, file.Content.Length));
}
