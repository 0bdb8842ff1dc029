using Sprk.Diagnostics;
using Sprk.Platform;

namespace Sprk.Files;

/// <summary>The file changes of one run, from its first write to its end or its rollback.</summary>
internal sealed class Transaction(Journal journal, Func<RunLabel> label, Func<CancellationToken> cancellation) : IDisposable
{
    private Entry? entry;
    private FileLock? owner;
    private PathSet recorded = new();
    private PathSet created = new();

    // The marks from before the entry was last opened, those of this run's own writes, and whether these are all there is to know.
    private Dictionary<string, string> settled = [];
    private int settledUnits;
    private Dictionary<string, string>? written;
    private long writtenLength;
    private bool needsScan;
    private bool isWrittenSaved = true;

    /// <summary>Whether the user chose to go on after a run that was cut short.</summary>
    public bool Force { get; init; }

    /// <summary>The name of the command, for hints.</summary>
    public string Command { get; init; } = "sprk";

    public Action<int, int>? Progress { get; init; }

    public bool HasChanges => entry is { IsOpen: true } && (entry.Units.Count > entry.Committed || entry.Watched.Count > 0);

    public FileLock Lock() => journal.Lock(cancellation());

    /// <summary>Refuses paths on the ground of a run that was cut short. The caller holds the lock.</summary>
    public void Admit(List<string> paths)
    {
        if (paths.Count > 0)
            UnfinishedRuns.Refuse(journal, paths, Command, Force);
    }

    /// <summary>Whether a path is, or is under, something that this run created or wrote anew.</summary>
    public bool Created(string path) => created.Covers(path);

    /// <summary>Applies changes. The caller holds the lock from before it planned them.</summary>
    public void Apply(List<Node> changes)
    {
        if (changes.Find(node => node.Was.Kind == Kind.File && node.Kind == Kind.File && !FileSystem.CanWrite(node.Path)) is { } locked)
            throw new SprkException(Codes.Io, $"cannot write '{locked.Path}': it is read-only", locked.Place);
        var batch = new Batch(journal, Open(changes.ConvertAll(node => node.Path)), recorded, cancellation())
        {
            Progress = Progress,
        };
        needsScan |= written is not null;
        batch.Apply(changes);
        changes.FindAll(node => !node.Was.Exists || node.IsMadeAnew).ForEach(node => created.Add(node.Path));
        (written, isWrittenSaved) = (batch.Written, false);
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
        using var turn = Lock();
        Admit(watched);
        var open = Open(watched);
        needsScan = true;
        new CommandSnapshot(journal, open, open.Label.Start).Start(watched);
    }

    public void AfterCommand()
    {
        if (entry is not { Watched.Count: > 0 })
            return;
        using var turn = journal.Lock(CancellationToken.None);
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
        using var turn = journal.Lock(CancellationToken.None);
        if (entry.Units.Count > 0)
        {
            var paths = entry.Units.Skip(settledUnits).Select(unit => unit.Path).ToList();
            var marks = needsScan || written is null ? Fingerprints.Scan(paths) : written;
            var fresh = new PathSet(settled.Count > 0 ? paths : []);
            foreach (var (path, mark) in settled.Where(old => !fresh.Covers(old.Key)))
                marks.TryAdd(path, mark);
            journal.Replace(entry.MarksAt(entry.Applied), Fingerprints.Write(marks));
            (settled, settledUnits) = (marks, entry.Units.Count);
        }

        // An entry stands in the history where its marks were taken. Another run may have written, and ended, since this one wrote.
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

        using var turn = journal.Lock(CancellationToken.None);

        // Without these marks the run's own files would pass for the user's, which is no reason to stop on a full disk.
        Journal.TidyUp(SaveWritten);
        var left = new Rollback(journal, open).Perform();
        List<string> work = [];
        Journal.TidyUp(() => work = UserWork.TakenBy(open));
        Close(open, keepsNumber: false);
        entry = null;
        created = new();
        return new(work, left);
    }

    /// <summary>Leaves an open entry to the next <c>--undo</c>, as a crash would.</summary>
    public void Dispose()
    {
        owner?.Dispose();
        (owner, entry) = (null, null);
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
            owner = Journal.Own(folder);
            (written, writtenLength, needsScan, recorded) = (null, 0, false, new());
            if (entry is not null && FileSystem.Exists(entry.Folder) && Entry.Read(entry.Folder, journal.Disk).Token == entry.Token)
            {
                journal.Renumber(entry, Journal.OpenSuffix);
                entry.Append("commit");
                return entry;
            }

            (entry, settled, settledUnits) = (new(folder, journal.Disk), [], 0);
            entry.Start(label());
            return entry;
        }
        catch (IOException failure)
        {
            Dispose();
            throw journal.Unwritable(failure);
        }
    }

    // Lets an undo after a crash tell the run's own work from the user's.
    private void SaveWritten()
    {
        if (isWrittenSaved || written is null)
            return;
        var bytes = Fingerprints.Write(written);
        journal.Disk.WriteAt(entry!.WrittenMarks, writtenLength, bytes, flush: false);
        entry.Append(
            [
                ["settled"],
            ],
            flush: false
        );
        (writtenLength, isWrittenSaved) = (writtenLength + bytes.Length, true);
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
        (owner, entry) = (null, open.Units.Count == 0 ? null : open);
        journal.Prune();
    }
}
