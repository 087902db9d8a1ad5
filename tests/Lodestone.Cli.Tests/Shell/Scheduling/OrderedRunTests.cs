using Lodestone.Cli.Shell.Scheduling;

namespace Lodestone.Cli.Tests.Shell.Scheduling;

public sealed class OrderedRunTests
{
    private readonly List<int> _committed = [];

    [Fact]
    public void JobsAreCommittedInOrderUntilOneSaysToStop()
    {
        OrderedRun.Run(Jobs(stopsAt: 700, throwsFrom: int.MaxValue), threads: 4, batch: 7, backlog: 30);
        Assert.Equal(Enumerable.Range(0, 701), _committed);
    }

    [Fact]
    public void TheFirstFaultInOrderEndsTheRun()
    {
        IOException fault = Assert.Throws<IOException>(() => OrderedRun.Run(Jobs(stopsAt: -1, throwsFrom: 90), 4, 7, 30));
        Assert.Equal("90", fault.Message);
        Assert.Equal(Enumerable.Range(0, 90), _committed);
    }

    private IEnumerable<OrderedJob> Jobs(int stopsAt, int throwsFrom) =>
        Enumerable.Range(0, int.MaxValue).Select(number => new Job(number, _committed, number == stopsAt, number >= throwsFrom));

    private sealed class Job(int number, List<int> committed, bool stops, bool throws) : OrderedJob
    {
        public override void Work(int worker)
        {
            Thread.SpinWait(number % 5 * 200);
            if (throws)
            {
                throw new IOException($"{number}");
            }
        }

        public override bool Commit()
        {
            committed.Add(number);
            return !stops;
        }
    }
}
