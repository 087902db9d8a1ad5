namespace Lodestone.Engines.Shared;

/// <summary>An option as a type argument, so that a kernel is compiled for it and does not branch on it.</summary>
internal interface IFlag
{
    static abstract bool IsSet { get; }
}

internal readonly struct Yes : IFlag
{
    public static bool IsSet => true;
}

internal readonly struct No : IFlag
{
    public static bool IsSet => false;
}
