using Sprk.Diagnostics;

namespace Sprk.Files;

/// <summary>The runs that concern a folder, and the undo and redo of them. The caller holds the journal's lock.</summary>
internal sealed class History(Journal journal, string folder)
{
    private const int MostNamed = 10;

    /// <summary>The runs that started here or changed something under here, the latest first.</summary>
    public IEnumerable<Entry> Runs(bool openOnly = false) => journal.Entries(openOnly).Where(ConcernsFolder);

    public Entry? ToUndo() =>
        Runs(openOnly: true).FirstOrDefault() ?? Runs().FirstOrDefault(entry => entry.Applied > 0 || entry.IsUnfinished);

    public Entry? ToRedo() => Runs().FirstOrDefault(entry => entry.Undone.Count > 0 || entry.Turn is not null);

    public void Undo(Entry entry, bool force)
    {
        MissingFolders.Refuse(entry, force);
        var wasTurning = Recover(entry);
        if (entry.Applied > 0)
            BeginTurn(entry, 0, "undo", force || wasTurning);
        journal.Renumber(entry, "");
    }

    public void Redo(Entry entry, bool force)
    {
        MissingFolders.Refuse(entry, force);
        var wasRedoing = entry.Turn?.To > entry.Applied;
        Recover(entry);
        if (!wasRedoing)
            BeginTurn(entry, entry.Undone.Peek().Applied, "redo", force);
        journal.Renumber(entry, "");
    }

    /// <summary>What an undo or redo would do, as a plan.</summary>
    public static void Preview(Entry entry, int to, Plan plan)
    {
        var slots = Swap.SlotStates(entry, to);
        foreach (var (i, unit) in Swap.Order(entry, to).Index())
        {
            if (slots[i] == Turn.Skipped)
                continue;
            var node = plan.Find(entry.Units[unit].Path, follow: false);
            node.BecomeNothing();
            if (slots[i] == Turn.Filled)
                Plan.Copy(new Plan().Find(Swap.SlotIn(entry, unit, to), follow: false), node);
        }
    }

    /// <summary>Throws if a turn would take away something that is not as the run, or its undo, left it.</summary>
    public static void RefuseChanged(Entry entry, int to)
    {
        var isUndo = to < entry.Applied;
        var option = isUndo ? "--undo" : "--redo";
        var opposite = isUndo ? "--redo" : "--undo";
        var since = isUndo ? "ran" : "was taken back";
        var hint = $"add --force to go on; {opposite} then brings everything back";
        if (entry.Lowest is not null && !FileSystem.Exists(entry.FingerprintsFileAt(entry.Applied)))
            throw new SprkException(
                Codes.ChangedSince,
                $"the journal could not note how '{entry.Label.Command}' left the files, so {option} might take away later work",
                hint: hint
            );

        // Of a run that was cut short, only its own finished writes are known; its commands may have made the rest.
        var complete = Fingerprints.Read(entry.FingerprintsFileAt(entry.Applied));
        var known = complete;
        if (known is null && entry.IsSettled)
            known = Fingerprints.Read(entry.WrittenFingerprintsFile);
        var knowsEveryPath = complete is not null;
        if (known is null || (known.Count == 0 && !knowsEveryPath))
            return;

        bool IsChanged(string path, string fingerprint) =>
            known.TryGetValue(path, out var expected) ? expected != fingerprint : knowsEveryPath;
        var units = Swap.Order(entry, to).Where(unit => !entry.NeverReached.Contains(unit));
        var now = Fingerprints.Scan(units.Select(unit => entry.Units[unit].Path));
        var changed = now.Keys.Where(path => IsChanged(path, now[path])).ToList();
        if (changed.Count == 0)
            return;
        var named = changed.Except(changed.Select(Paths.Parent)).Order(StringComparer.Ordinal).ToList();
        throw new SprkException(
            Codes.ChangedSince,
            $"{option} would take away what was changed or added since '{entry.Label.Command}' {since}:{Listed(named)}",
            hint: hint
        );
    }

    /// <summary>The first few of some paths, each on a new line of a message.</summary>
    public static string Listed(List<string> paths) =>
        string.Concat(paths.Take(MostNamed).Select(path => $"\n    '{path}'"))
        + (paths.Count > MostNamed ? $"\n    and {paths.Count - MostNamed} more" : "");

    private bool ConcernsFolder(Entry entry)
    {
        var startedHere = FileSystem.AreOnePath(entry.Label.Start, folder);
        var wasCutShortAbove = entry.IsOpen && Paths.Holds(entry.Label.Start, folder);
        var paths = entry.Watched.Concat(entry.Units.Select(unit => unit.Path));
        return startedHere || wasCutShortAbove || paths.Any(path => Paths.Overlap(folder, path));
    }

    // Completes what a crash interrupted. Returns whether that included a turn.
    private bool Recover(Entry entry)
    {
        new CommandSnapshot(journal, entry, folder).End();
        if (entry.Turn is null)
            return false;
        new Swap(journal, entry, folder).Resume();
        return true;
    }

    private void BeginTurn(Entry entry, int to, string reason, bool force)
    {
        if (!force)
            RefuseChanged(entry, to);
        if (!entry.IsOpen)
            journal.Renumber(entry, Journal.OpenSuffix);
        new Swap(journal, entry, folder).Begin(to, reason);
    }
}
