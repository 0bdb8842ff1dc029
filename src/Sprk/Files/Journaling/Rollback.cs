using Sprk.Platform;

namespace Sprk.Files;

/// <summary>What a rollback did that the user should know of.</summary>
/// <param name="Work">The files that it took and that may be the user's own.</param>
/// <param name="Left">The paths that it left because another run has written them.</param>
internal sealed record RollbackReport(List<string> Work, List<string> Left);

/// <summary>Takes a run back to its last commit, around what other runs have written since. The caller holds the lock.</summary>
internal sealed class Rollback(Journal journal, Entry entry)
{
    private readonly HashSet<int> skipped = [];
    private readonly List<string> leftToOthers = [];
    private readonly List<(string Path, string OldCopy)> parts = [];
    private PathSet writtenByOthers = new();

    /// <summary>Returns the paths that it left to other runs.</summary>
    public List<string> Perform()
    {
        MissingFolders.RefuseMovedProject(entry);
        var theirs = journal.FinishedAfter(entry).SelectMany(other => other.Units.Take(other.Applied));
        writtenByOthers = new(theirs.Select(unit => unit.Path));
        Dictionary<string, string>? written = null;
        for (var unit = entry.Committed; unit < entry.Units.Count; unit++)
        {
            var path = entry.Units[unit].Path;
            if (!writtenByOthers.Overlaps(path))
                continue;
            written ??= Fingerprints.Read(entry.WrittenFingerprintsFile) ?? [];
            if (IsAsWritten(path, written))
                continue;
            skipped.Add(unit);
            Split(path, entry.OldSlot(unit));
        }

        if (parts.Count > 0)
            LogParts();
        journal.Disk.Delete(entry.FingerprintsFileAt(entry.Applied));
        new Swap(journal, entry, entry.Label.Start).Begin(entry.Committed, "rollback", skipped);
        return leftToOthers;
    }

    // The other run may have written first, and only ended later.
    private static bool IsAsWritten(string path, Dictionary<string, string> written)
    {
        var now = Fingerprints.Scan([path]);
        return now.Count > 0 && now.All(one => written.GetValueOrDefault(one.Key) == one.Value);
    }

    // Finds the largest parts of a unit that hold nothing of another run's.
    private void Split(string path, string oldCopy)
    {
        if (!writtenByOthers.Overlaps(path))
        {
            parts.Add((path, oldCopy));
            return;
        }

        if (writtenByOthers.Covers(path) || FileSystem.StatOf(path).Kind != Kind.Folder)
        {
            leftToOthers.Add(path);
            return;
        }

        List<string> oldNames = FileSystem.StatOf(oldCopy).Kind == Kind.Folder ? FileSystem.Names(oldCopy) : [];
        foreach (var name in FileSystem.Names(path).Union(oldNames))
            Split(Path.Join(path, name), oldNames.Contains(name) ? Path.Join(oldCopy, name) : "");
    }

    // Each part is logged as an ordinary unit, so a redo, or an undo after a crash, needs no special case for it.
    private void LogParts()
    {
        var slots = parts.Select((part, i) => (part.OldCopy, Slot: entry.OldSlot(entry.Units.Count + i))).ToList();
        var backups = new BackupStore(entry, journal.Disk, entry.Label.Start);
        backups.Keep(slots.FindAll(slot => IsThere(slot.OldCopy)), mayLink: false);
        entry.Append(parts.ConvertAll(part => Entry.Row(new Unit(part.Path, Existed: IsThere(part.OldCopy)))), flush: true);
    }

    private static bool IsThere(string oldCopy) => oldCopy.Length > 0 && FileSystem.Exists(oldCopy);
}
