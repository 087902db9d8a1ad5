using Lodestone.Cli.Formats.Documents.Content;

namespace Lodestone.Cli.Formats.Documents.Office;

/// <summary>A colour that a style sets. Null stands for automatic ink, or for a ground that is not known.</summary>
internal readonly record struct Paint(Colour? Colour);

/// <summary>What a style, or direct formatting, says of a text's look. Null leaves a property as it is inherited.</summary>
internal sealed record Formatting
{
    public static Formatting None { get; } = new();

    public Paint? Ink { get; init; }

    public Paint? Ground { get; init; }

    public double? Points { get; init; }

    /// <summary>The size as a multiple of the inherited one.</summary>
    public double? Scale { get; init; }

    public bool? IsHidden { get; init; }

    /// <summary>Whether the letters are so narrow that they take no room.</summary>
    public bool? IsSqueezed { get; init; }

    /// <summary>The points added between letters.</summary>
    public double? LetterSpacing { get; init; }

    public bool? IsClear { get; init; }

    public bool? IsRaised { get; init; }

    public bool? IsQuoted { get; init; }

    /// <summary>The least width of letters that can be read, in percent of their own.</summary>
    public static double NarrowestLegible => 15;

    private double Size => Points ?? (Look.Plain.Points * (Scale ?? 1));

    /// <summary>This formatting, with what it leaves open taken from another.</summary>
    public Formatting Over(Formatting basis) => ReferenceEquals(this, None) ? basis : new()
    {
        Ink = Ink ?? basis.Ink,
        Ground = Ground ?? basis.Ground,
        Points = Points ?? (basis.Points * (Scale ?? 1)),
        Scale = Points is null && basis.Points is null ? (Scale ?? 1) * (basis.Scale ?? 1) : null,
        IsHidden = IsHidden ?? basis.IsHidden,
        IsSqueezed = IsSqueezed ?? basis.IsSqueezed,
        LetterSpacing = LetterSpacing ?? basis.LetterSpacing,
        IsClear = IsClear ?? basis.IsClear,
        IsRaised = IsRaised ?? basis.IsRaised,
        IsQuoted = IsQuoted ?? basis.IsQuoted,
    };

    public Look ToLook() => new()
    {
        Ink = Ink?.Colour,
        Ground = Ground is Paint ground ? ground.Colour : Colour.White,
        Points = Size,
        IsHidden = IsHidden == true || IsSqueezed == true || Look.PilesUp(LetterSpacing, Size),
        IsClear = IsClear == true,
        IsRaised = IsRaised == true,
        IsQuoted = IsQuoted == true,
    };
}

/// <summary>Styles by name, each of which may be based on another.</summary>
internal sealed class StyleSheet
{
    // A longer chain is a loop.
    private const int LongestChain = 100;

    private readonly Dictionary<string, (string? Basis, Formatting Own)> _styles = [];
    private readonly Dictionary<string, Formatting> _resolved = [];

    public Formatting this[string? name] => name is null || !_styles.ContainsKey(name) ? Formatting.None : Resolve(name);

    public void Add(string name, string? basis, Formatting own)
    {
        _styles[name] = (basis, own);
        _resolved.Clear();
    }

    private Formatting Resolve(string name)
    {
        if (!_resolved.TryGetValue(name, out Formatting? all))
        {
            (string? next, all) = _styles[name];
            for (int step = 0; step < LongestChain && next is not null && _styles.TryGetValue(next, out var basis); step++)
            {
                (next, all) = (basis.Basis, all.Over(basis.Own));
            }

            _resolved[name] = all;
        }

        return all;
    }
}
