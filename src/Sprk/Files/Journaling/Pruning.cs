using Sprk.Platform;

namespace Sprk.Files;

/// <summary>Keeps the journal within the bounds that docs/safety.md states. The caller holds the lock.</summary>
/// <remarks>
/// What it needs to know of each finished run is cached in one file, so an ordinary run reads no other run's folder. A run gets
/// a new name whenever it changes, which outdates its row.
/// </remarks>
internal sealed class Pruning(Journal journal)
{
    public const int MostRuns = 100;
    public const long MostBytes = 1L << 30;
    public const int MostDays = 90;

    private static readonly string[] Header = Rows.Header("journal index", 1);

    private string IndexFile => Path.Join(journal.Folder, "index");

    public void Prune()
    {
        var cached = ReadIndex();
        var oldest = DateTime.UtcNow.AddDays(-MostDays).Ticks;
        Dictionary<string, Usage> projects = [];
        List<string[]> index = [Header];
        foreach (var name in Enumerable.Reverse(journal.FinishedNames()))
        {
            var run = cached.GetValueOrDefault(name) ?? Measure(name);
            if (run is null)
                continue;
            projects.TryAdd(run.Project, new Usage());
            var usage = projects[run.Project];
            if (!run.HoldsWork)
            {
                usage.Runs++;
                usage.Bytes += run.Bytes;

                // A project's latest run can be undone however large it is.
                var isOver = usage.Runs > MostRuns || (usage.Runs > 1 && usage.Bytes > MostBytes);
                if (isOver || run.UsedTicks < oldest)
                {
                    if (TryDiscard(name))
                        continue;
                    run = run with { HoldsWork = true };
                }
            }

            index.Add([name, run.Project, $"{run.Bytes}", $"{run.UsedTicks}", run.HoldsWork ? "1" : "0"]);
        }

        journal.Disk.WriteAt(IndexFile, 0, Rows.Write(index), flush: false);
    }

    private bool TryDiscard(string name)
    {
        var entry = journal.TryRead(name);
        if (entry is null || UserWork.MayBeIn(entry))
            return false;
        journal.Discard(entry);
        return true;
    }

    private Summary? Measure(string name)
    {
        if (journal.TryRead(name) is not { } entry)
            return null;
        long bytes = 0;
        Journal.IgnoreDiskFailure(() =>
        {
            foreach (var (_, stat) in FileSystem.Tree(entry.Folder))
                bytes += stat.Size;
        });
        return new(entry.Label.Start, bytes, FileSystem.StatOf(entry.Log).ModifiedTicks, HoldsWork: false);
    }

    // A row that is torn or missing is only measured again.
    private Dictionary<string, Summary> ReadIndex()
    {
        Dictionary<string, Summary> runs = [];
        if (!FileSystem.Exists(IndexFile))
            return runs;
        var rows = Rows.Read(StrayBytes.Decode(FileSystem.Bytes(IndexFile, Array.MaxLength)));
        if (rows.Count == 0 || !rows[0].AsSpan().SequenceEqual(Header))
            return runs;
        foreach (var row in rows)
        {
            if (
                row is [var name, var project, var size, var used, "0" or "1"]
                && long.TryParse(size, CultureInfo.InvariantCulture, out var bytes)
                && long.TryParse(used, CultureInfo.InvariantCulture, out var ticks)
            )
                runs[name] = new(project, bytes, ticks, HoldsWork: row[4] == "1");
        }

        return runs;
    }

    private sealed record Summary(string Project, long Bytes, long UsedTicks, bool HoldsWork);

    private sealed class Usage
    {
        public int Runs { get; set; }

        public long Bytes { get; set; }
    }
}
