using Sprk.Diagnostics;
using Sprk.Platform;

namespace Sprk.Files;

/// <summary>The file changes of one run, from its first write to its end or its rollback.</summary>
internal sealed class Transaction(Journal journal, Func<RunLabel> label, Func<CancellationToken> cancellation) : IDisposable
{
    private Entry? entry;
    private FileLock? owner;

    // The paths of the units since the last commit.
    private PathSet recorded = new();
    private PathSet created = new();

    // The fingerprints from when the entry was last finished, and how many units it had then.
    private Dictionary<string, string> finishedFingerprints = [];
    private int finishedUnits;

    // The fingerprints of the latest batch, whether they are in the entry's file yet, and that file's length.
    private Dictionary<string, string>? written;
    private bool isWrittenSaved = true;
    private long writtenLength;

    // Whether a command or an earlier batch may have changed more than the latest batch did.
    private bool needsScan;

    /// <summary>Whether the user chose to go on after a run that was cut short.</summary>
    public bool Force { get; init; }

    /// <summary>The name of the command, for hints.</summary>
    public string Command { get; init; } = "sprk";

    public Action<int, int>? Progress { get; init; }

    public bool HasChanges => entry is { IsOpen: true } && (entry.Units.Count > entry.Committed || entry.Watched.Count > 0);

    public FileLock Lock() => journal.Lock(cancellation());

    /// <summary>Refuses paths that a run which was cut short may have left half changed. The caller holds the lock.</summary>
    public void RefuseUnfinishedRuns(List<string> paths)
    {
        if (paths.Count > 0)
            UnfinishedRuns.Refuse(journal, paths, Command, Force);
    }

    /// <summary>Whether a path is, or is under, something that this run created or wrote anew.</summary>
    public bool Created(string path) => created.Covers(path);

    /// <summary>Applies changes. The caller holds the lock from before it planned them.</summary>
    public void Apply(List<Node> changes)
    {
        var locked = changes.Find(node => node.Was.Kind == Kind.File && node.Kind == Kind.File && !FileSystem.CanWrite(node.Path));
        if (locked is not null)
            throw new SprkException(Codes.Io, $"cannot write '{locked.Path}': it is read-only", locked.Place);
        var open = Open(changes.ConvertAll(node => node.Path));
        var batch = new Batch(journal, open, recorded, cancellation()) { Progress = Progress };
        needsScan |= written is not null;
        batch.Apply(changes);
        changes.FindAll(node => !node.Was.Exists || node.IsMadeAnew).ForEach(node => created.Add(node.Path));
        written = batch.Written;
        isWrittenSaved = false;
        if (needsScan)
            SaveWritten();
    }

    /// <summary>Call before a command, which may change <paramref name="watched"/> and anything that the run created.</summary>
    public void BeforeCommand(List<string> watched)
    {
        if (entry is { IsOpen: true })
        {
            SaveWritten();
            needsScan = true;
        }

        if (watched.Count == 0)
            return;
        using var journalLock = Lock();
        RefuseUnfinishedRuns(watched);
        var open = Open(watched);
        needsScan = true;
        new CommandSnapshot(journal, open, open.Label.Start).Start(watched);
    }

    public void AfterCommand()
    {
        if (entry is not { Watched.Count: > 0 })
            return;
        using var journalLock = journal.Lock(CancellationToken.None);
        new CommandSnapshot(journal, entry, entry.Label.Start).End();
        recorded = new(entry.Units.Skip(entry.Committed).Select(unit => unit.Path));
    }

    /// <summary>Keeps the changes so far from any later rollback.</summary>
    public void Commit()
    {
        if (HasChanges)
            entry!.Append("commit");
        recorded = new();
    }

    /// <summary>Ends the run's entry. Later changes open it again, so that one undo takes back the whole run.</summary>
    public void Finish()
    {
        if (entry is not { IsOpen: true })
            return;
        AfterCommand();
        using var journalLock = journal.Lock(CancellationToken.None);
        if (entry.Units.Count > 0)
        {
            var newPaths = entry.Units.Skip(finishedUnits).Select(unit => unit.Path).ToList();
            var fingerprints = needsScan || written is null ? Fingerprints.Scan(newPaths) : written;
            var changedSince = new PathSet(finishedFingerprints.Count > 0 ? newPaths : []);
            foreach (var (path, fingerprint) in finishedFingerprints.Where(old => !changedSince.Covers(old.Key)))
                fingerprints.TryAdd(path, fingerprint);
            journal.Replace(entry.FingerprintsFileAt(entry.Applied), Fingerprints.Write(fingerprints));
            finishedFingerprints = fingerprints;
            finishedUnits = entry.Units.Count;
        }

        // The history is in the order that fingerprints were taken. If this run's are from its write and not from a scan just
        // now, it keeps its number, because another run may have written and ended in between.
        Close(entry, keepsNumber: !needsScan && written is not null);
    }

    /// <summary>Takes back all changes since the last commit. Returns null if there were none.</summary>
    public RollbackReport? RollBack()
    {
        if (entry is not { IsOpen: true } open)
            return null;
        AfterCommand();
        if (open.Units.Count == open.Committed)
        {
            Finish();
            return null;
        }

        using var journalLock = journal.Lock(CancellationToken.None);

        // Without these fingerprints the run's own files would be taken for the user's. That is no reason to stop on a full disk.
        Journal.IgnoreDiskFailure(SaveWritten);
        var left = new Rollback(journal, open).Perform();
        List<string> work = [];
        Journal.IgnoreDiskFailure(() => work = UserWork.TakenBy(open));
        Close(open, keepsNumber: false);
        entry = null;
        created = new();
        return new(work, left);
    }

    /// <summary>Leaves an open entry to the next <c>--undo</c>, as a crash would.</summary>
    public void Dispose()
    {
        owner?.Dispose();
        owner = null;
        entry = null;
    }

    private Entry Open(List<string> paths)
    {
        if (paths.Find(path => Paths.Overlap(path, journal.Folder)) is { } holder)
            throw new SprkException(Codes.BlockedPath, $"'{holder}' cannot be changed: the journal is there");
        if (entry is { IsOpen: true })
            return entry;
        var folder = journal.NextFolder(Journal.OpenSuffix);
        try
        {
            owner = Journal.TryLockAsLive(folder);
            written = null;
            writtenLength = 0;
            needsScan = false;
            recorded = new PathSet();
            if (entry is not null && IsStillInJournal(entry))
            {
                journal.Renumber(entry, Journal.OpenSuffix);
                entry.Append("commit");
                return entry;
            }

            entry = new Entry(folder, journal.Disk);
            finishedFingerprints = [];
            finishedUnits = 0;
            entry.Start(label());
            return entry;
        }
        catch (IOException failure)
        {
            Dispose();
            throw journal.Unwritable(failure);
        }
    }

    // Another process may have renumbered or pruned the finished entry, and given its number to another run.
    private bool IsStillInJournal(Entry finished) =>
        FileSystem.Exists(finished.Folder) && Entry.Read(finished.Folder, journal.Disk).Token == finished.Token;

    // Lets an undo after a crash tell the run's own work from the user's.
    private void SaveWritten()
    {
        if (isWrittenSaved || written is null)
            return;
        var bytes = Fingerprints.Write(written);
        journal.Disk.WriteAt(entry!.WrittenFingerprintsFile, writtenLength, bytes, flush: false);
        entry.Append([["settled"]], flush: false);
        writtenLength += bytes.Length;
        isWrittenSaved = true;
    }

    private void Close(Entry open, bool keepsNumber)
    {
        if (open.Units.Count == 0)
            journal.Discard(open);
        else if (keepsNumber)
            journal.CloseInPlace(open);
        else
            journal.Renumber(open, "");
        owner?.Dispose();
        owner = null;
        entry = open.Units.Count == 0 ? null : open;
        journal.Prune();
    }
}
