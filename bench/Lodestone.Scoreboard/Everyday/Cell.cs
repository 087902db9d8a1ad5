using System.Reflection;
using System.Runtime.CompilerServices;

namespace Lodestone.Scoreboard.Everyday;

/// <summary>One row of the everyday board: some strings, and ways to do one job on each. Lodestone's way comes first.</summary>
internal sealed class Cell
{
    private const int Batch = 256;

    private static int _made;

    private readonly Sample[] _samples;
    private readonly (string Name, Loop Run)[] _loops;

    /// <summary>The calls are named by their structs in <see cref="Calls{TCell}"/>.</summary>
    public Cell(string group, string name, Sample[] samples, Query query, string[] calls)
    {
        (Group, Name, _samples) = (group, name, samples);
        Type key = KeyFor(++_made);
        Query.Current = query;
        RuntimeHelpers.RunClassConstructor(typeof(Calls<>).MakeGenericType(key).TypeHandle);
        MethodInfo loop = typeof(Cell).GetMethod(nameof(RunBatch), BindingFlags.NonPublic | BindingFlags.Static)!;
        _loops = [.. calls.Select(call =>
        {
            Type type = typeof(Calls<>).GetNestedType(call)!.MakeGenericType(key);
            return (call, loop.MakeGenericMethod(type).CreateDelegate<Loop>());
        })];
    }

    private delegate long Loop(ReadOnlySpan<Sample> samples);

    public string Group { get; }

    public string Name { get; }

    /// <summary>Calls each loop often enough for the JIT to move it up a tier.</summary>
    public void Warm()
    {
        foreach ((_, Loop run) in _loops)
        {
            for (int call = 0; call < 40; call++)
            {
                run(_samples.AsSpan(16 * call, 16));
            }
        }
    }

    /// <summary>Nanoseconds a call: Lodestone's, and the fastest peer's.</summary>
    public (double Ours, double Peer, string PeerName) Race()
    {
        Contender[] field = [.. _loops.Select(loop => new Contender(loop.Name, () => RunAll(loop.Run)))];
        double[] times = [.. Scoreboard.Race.Run(field, rounds: 9).Select(seconds => seconds * 1e9 / _samples.Length)];
        int best = Enumerable.Range(1, field.Length - 1).MinBy(index => times[index]);
        return (times[0], times[best], field[best].Name);
    }

    /// <summary>A struct type that spells a number in binary.</summary>
    private static Type KeyFor(int number) =>
        number == 0 ? typeof(int) : typeof(ValueTuple<,>).MakeGenericType(number % 2 == 0 ? typeof(int) : typeof(uint), KeyFor(number / 2));

    private static long RunBatch<TCall>(ReadOnlySpan<Sample> samples)
        where TCall : struct, ICall
    {
        long sum = 0;
        foreach (ref readonly Sample sample in samples)
        {
            sum += TCall.On(sample);
        }

        return sum;
    }

    private long RunAll(Loop run)
    {
        long sum = 0;
        for (int first = 0; first < _samples.Length; first += Batch)
        {
            sum += run(_samples.AsSpan(first, Math.Min(Batch, _samples.Length - first)));
        }

        return sum;
    }
}
