using System.Net;
using System.Net.Sockets;
using Lodestone.Cli.Tests.Manual;

namespace Lodestone.Cli.Tests.Commands;

/// <summary>Runs the example script on a real Slurm of one node, which lives in a scratch folder and listens on loopback only.</summary>
public sealed class SlurmTests : IDisposable
{
    private const string StartCluster = """
        export PATH=$PATH:/usr/sbin SLURM_CONF=$PWD/slurm.conf
        trap 'kill $(jobs -p); wait' EXIT
        mkdir state spool
        head -c 128 /dev/urandom > munge.key && chmod 400 munge.key
        munged --foreground --force --key-file="$PWD/munge.key" --socket="$PWD/munge" --pid-file="$PWD/munge.pid" \
          --seed-file="$PWD/munge.seed" > munge.log 2>&1 &
        for try in $(seq 100); do [ -S munge ] || sleep 0.1; done
        slurmctld -D > controller.log 2>&1 &
        slurmd -D -N node > node.log 2>&1 &
        for try in $(seq 300); do [ "$(sinfo -h -o %t 2> /dev/null)" = idle ] && break; sleep 0.2; done
        [ "$(sinfo -h -o %t)" = idle ] || { cat ./*.log >&2; exit 3; }
        """;

    // The second shard fails the first time that it runs.
    private const string FlakyLode = """
        #!/usr/bin/env bash
        echo "$3" >> ran
        if [ "$3" = 2/3 ] && [ ! -e failed ]; then touch failed; echo 'half a result'; exit 2; fi
        exec "$REAL_LODE" "$@"
        """;

    private readonly Sandbox _sandbox = new();

    public void Dispose() => _sandbox.Dispose();

    [Fact]
    public void AJobArrayGivesTheWholeRunsOutputAndRepeatsOnlyAFailedTask()
    {
        Sandbox.RequireTool("sbatch");
        _sandbox.Write("slurm.conf", Configuration());
        _sandbox.Write("flaky", FlakyLode);
        _sandbox.Write("logs/a.log", string.Concat(Enumerable.Range(0, 30_000).Select(line => line % 7 == 0 ? "it's $late\n" : "fine\n")));
        _sandbox.Write("logs/b.log", string.Concat(Enumerable.Repeat("fine\n", 30_000)));
        RunResult result = _sandbox.Shell($$"""
            {{StartCluster}}
            chmod +x flaky
            search() { LODE=$PWD/flaky REAL_LODE=$0 timeout 200 "{{Page.Root}}/examples/slurm-search" found 3 find -nb "it's \$late" logs; }
            search; echo "status $?"; ls -d found*
            search; echo "status $?"; ls -d found*
            sort ran | paste -sd' '
            lode find -nb "it's \$late" logs | cmp - found && wc -l < found
            """);
        Assert.Equal((result.Error, "status 2\nfound.parts\nstatus 0\nfound\n1/3 2/3 2/3 3/3\n4286\n"), (result.Error, result.Output));
        Assert.Contains("these shards failed: 2.", result.Error, StringComparison.Ordinal);
    }

    private static int FreePort()
    {
        using var listener = new TcpListener(IPAddress.Loopback, 0);
        listener.Start();
        return ((IPEndPoint)listener.LocalEndpoint).Port;
    }

    private string Configuration() => $"""
        ClusterName=lode
        SlurmctldHost=localhost(127.0.0.1)
        SlurmctldPort={FreePort()}
        SlurmdPort={FreePort()}
        CommunicationParameters=NoInAddrAny,NoCtldInAddrAny
        SlurmUser={Environment.UserName}
        SlurmdUser={Environment.UserName}
        AuthInfo=socket={_sandbox.PathOf("munge")}
        StateSaveLocation={_sandbox.PathOf("state")}
        SlurmdSpoolDir={_sandbox.PathOf("spool")}
        SlurmctldPidFile={_sandbox.PathOf("controller.pid")}
        SlurmdPidFile={_sandbox.PathOf("node.pid")}
        ProctrackType=proctrack/pgid
        TaskPlugin=task/none
        MpiDefault=none
        MailProg=/bin/true
        ReturnToService=2
        SelectType=select/cons_tres
        SelectTypeParameters=CR_CPU
        SchedulerParameters=batch_sched_delay=0,sched_interval=1
        SlurmdParameters=config_overrides
        NodeName=node NodeHostname=localhost NodeAddr=127.0.0.1 CPUs=3
        PartitionName=all Nodes=node Default=YES

        """;
}
