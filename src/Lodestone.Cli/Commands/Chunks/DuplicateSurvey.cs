using System.Runtime.InteropServices;
using Lodestone.Cli.Files;
using Lodestone.Cli.Files.Walking;
using Lodestone.Cli.Shell;
using Lodestone.Cli.Shell.Scheduling;
using Lodestone.Fingerprints;

namespace Lodestone.Cli.Commands.Chunks;

/// <summary>Digests files on all cores, and tallies them in their order.</summary>
internal sealed class DuplicateSurvey(Terminal terminal, ChunkSource source)
{
    private const int FilesListedAtOnce = 64;
    private const int FilesAhead = 1024;

    private readonly DuplicateTally _tally = new();
    private readonly List<(string Name, long Length)> _files = [];
    private readonly HashSet<FileIdentity> _seen = [];
    private int _namedAgain;

    public ChunkReport Take(IEnumerable<Target> targets, int top)
    {
        IEnumerable<OrderedJob> jobs = targets.Select(target => new DigestJob(this, source, target));
        OrderedRun.Run(jobs, Environment.ProcessorCount, FilesListedAtOnce, FilesAhead);
        if (_namedAgain > 0)
        {
            string names = _namedAgain == 1 ? "name" : "names";
            terminal.Warn(null, $"left out {_namedAgain} further {names} of files already counted, such as hard links");
        }

        RankedPairs ranking = _tally.RankPairs(top);
        if (!ranking.IsExact)
        {
            terminal.Note("too many files hold the same chunks to try every pair: "
                + "all sizes are exact, but a pair that shares more may be missing");
        }

        return new ChunkReport(_tally, _files, ranking);
    }

    private void Add(DigestJob file)
    {
        if (file.Unreadable is InputException fault)
        {
            terminal.Fail(fault.Message);
        }
        else if (file.Identity != default && !_seen.Add(file.Identity))
        {
            _namedAgain++;
        }
        else
        {
            long before = _tally.TotalBytes;
            _tally.Add(CollectionsMarshal.AsSpan(file.Chunks));
            _files.Add((file.Name, _tally.TotalBytes - before));
        }
    }

    private sealed class DigestJob(DuplicateSurvey survey, ChunkSource source, Target target) : OrderedJob
    {
        public string Name => InputFile.NameOf(target.Path);

        public List<ChunkDigest> Chunks { get; } = [];

        public FileIdentity Identity { get; private set; }

        public InputException? Unreadable { get; private set; }

        public override void Work(int worker)
        {
            try
            {
                Identity = source.Read(target, (_, chunk) => Chunks.Add(chunk));
            }
            catch (InputException fault)
            {
                Unreadable = fault;
            }
        }

        public override bool Commit()
        {
            survey.Add(this);
            return true;
        }
    }
}
