using Lodestone.Cli.Files;

namespace Lodestone.Cli.Commands.Locate;

/// <summary>A motif as the user gave it.</summary>
internal sealed record Motif(byte[] Name, byte[] Letters)
{
    /// <summary>The name as a message shows it.</summary>
    public string QuotedName => $"'{VisibleText.Escape(Name.AsSpan(0, Math.Min(Name.Length, 80)))}'";
}
