namespace Lodestone.Cli.Tests.Commands.Compare;

internal static class Programs
{
    private static readonly string[] Operators = ["+", "-", "*", "/", "%", "&", "|", "^", "<", ">", "==", "!="];

    /// <summary>Statements of Java that depend on a seed for their shape, and on a stem for their names.</summary>
    public static string Statements(int seed, int count, string stem = "v")
    {
        var random = new Random(seed);
        string Operand() => random.Next(3) switch { 0 => $"{stem}{random.Next(9)}", 1 => $"{stem.Length}", _ => $"{stem}[{stem}]" };
        string Step() => $" {Operators[random.Next(Operators.Length)]} {Operand()}";
        return string.Concat(Enumerable.Range(0, count).Select(_ => $"{stem} = {Operand()}{Step()}{Step()}{Step()}; // {stem}\n"));
    }
}
