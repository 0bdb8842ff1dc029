using Sprk.Platform;

namespace Sprk.Files;

/// <summary>
/// Exchanges the user's tree with an entry's slots. Rollback, undo and redo all work this way, and each can be resumed after a
/// crash at any point.
/// </summary>
internal sealed class Swap(Journal journal, Entry entry, string userFolder)
{
    private readonly Disk disk = journal.Disk;
    private readonly BackupStore backups = new(entry, journal.Disk, userFolder) { EmptiesHeldFolder = true };

    /// <summary>The units between the applied count and another, in the order that they are exchanged.</summary>
    public static List<int> Order(Entry entry, int to)
    {
        if (to < entry.Applied)
            return [.. Enumerable.Range(to, entry.Applied - to).Reverse()];
        return [.. Enumerable.Range(entry.Applied, to - entry.Applied)];
    }

    /// <summary>The slot whose content a turn puts at the unit's path.</summary>
    public static string SlotIn(Entry entry, int unit, int to) => to < entry.Applied ? entry.OldSlot(unit) : entry.NewSlot(unit);

    /// <summary>What a turn would find in the slots, as <see cref="Turn.Slots"/> has it.</summary>
    public static string SlotStates(Entry entry, int to) =>
        string.Concat(Order(entry, to).Select(unit => SlotState(entry, unit, to)));

    /// <summary>Makes a turn. The units in <paramref name="skipped"/> stay as they are, in this turn and all later ones.</summary>
    public void Begin(int to, string reason, HashSet<int>? skipped = null)
    {
        var slots = SlotStates(entry, to)
            .Zip(Order(entry, to), (slot, unit) => skipped?.Contains(unit) == true ? Turn.Skipped : slot);
        entry.Append("turn", reason, $"{to}", string.Concat(slots));
        Resume();
    }

    public void Resume()
    {
        var turn = entry.Turn!;
        var order = Order(entry, turn.To);
        List<Exchange> group = [];

        // Two units may be one path in two letter cases. Where they are not, the extra row in the log does no harm.
        var paths = new PathSet(comparer: StringComparer.OrdinalIgnoreCase);
        for (var i = turn.Done; i < order.Count; i++)
        {
            var unit = order[i];
            var path = entry.Units[unit].Path;

            // Recovery tells from the disk whether an exchange is done, and a later exchange of an overlapping path would hide
            // that. So the group is completed, and the progress logged, before such an exchange starts.
            if (paths.Overlaps(path))
            {
                Perform(group);
                entry.Append("at", $"{i}");
                group = [];
                paths = new PathSet(comparer: StringComparer.OrdinalIgnoreCase);
            }

            paths.Add(path);
            backups.ClearTemps(path);
            if (turn.Slots[i] == Turn.Skipped)
                continue;
            var incoming = turn.Slots[i] == Turn.Filled ? SlotIn(entry, unit, turn.To) : null;
            var outgoing = turn.To < entry.Applied ? entry.NewSlot(unit) : entry.OldSlot(unit);
            var isDone = incoming is not null && !FileSystem.Exists(incoming);
            if (!isDone)
                group.Add(new Exchange(unit, path, incoming, outgoing));
        }

        Perform(group);

        // A redo keeps the fingerprints from the end of the run, so that work added since then stays protected.
        // A full disk must not stop a rollback here: without fingerprints, the next turn asks for --force.
        var fingerprintsFile = entry.FingerprintsFileAt(turn.To);
        var unitPaths = entry.Units.Select(unit => unit.Path);
        if (turn.To == 0 || !FileSystem.Exists(fingerprintsFile))
            Journal.IgnoreDiskFailure(() => journal.Replace(fingerprintsFile, Fingerprints.Write(Fingerprints.Scan(unitPaths))));
        entry.Append("turned");
    }

    private static char SlotState(Entry entry, int unit, int to)
    {
        var isFilled = FileSystem.Exists(SlotIn(entry, unit, to));
        var wasTakenBackBefore = entry.Lowest is { } lowest && unit >= lowest;
        var isFirstTakeBack = to < entry.Applied && !wasTakenBackBefore;

        // Old content that is not in its slot was never moved there: the run stopped before it came to this unit.
        var wasNotReached = isFirstTakeBack && entry.Units[unit].Existed && !isFilled;
        if (wasNotReached || entry.NeverReached.Contains(unit))
            return Turn.Skipped;
        return isFilled ? Turn.Filled : Turn.Empty;
    }

    private void Perform(List<Exchange> group)
    {
        // A file that the run failed to replace is already right. It is left alone, since the same fault would stop this too.
        var byIsInPlace = group.FindAll(PrepareIfPending).ToLookup(IsInPlace);
        backups.Keep([.. byIsInPlace[true].Select(exchange => (exchange.Path, exchange.Out))], mayLink: false);
        var waiting = byIsInPlace[false].ToList();
        var copied = waiting.FindAll(IsBackedUpByCopy);
        backups.Keep(copied.ConvertAll(exchange => (exchange.Path, exchange.Out)), mayLink: true);
        var arriving = waiting.FindAll(exchange => exchange.In is not null);
        foreach (var exchange in arriving)
            disk.EnsureFolder(Paths.Parent(exchange.Path));

        // A copy leaves its slot full, so after a crash only the log can tell that what is at the path came from there.
        var vacant = arriving.FindAll(exchange => !FileSystem.Exists(exchange.Path) && !FileSystem.Exists(exchange.Out));
        if (vacant.Count > 0)
            entry.Append(vacant.ConvertAll(exchange => new[] { "vacant", $"{exchange.Unit}" }), flush: true);
        var staged = arriving.FindAll(exchange => !backups.IsNear(FileSystem.StatOf(Paths.Parent(exchange.Path))));
        Stage(staged);

        var copiedSet = copied.ToHashSet();
        var stagedSet = staged.ToHashSet();
        foreach (var exchange in waiting)
            Switch(exchange, isCopied: copiedSet.Contains(exchange), isStaged: stagedSet.Contains(exchange));

        disk.Flush([.. group.Select(exchange => Paths.Parent(exchange.Path)).Distinct().Where(FileSystem.IsFolder)]);
        foreach (var exchange in group.Where(exchange => exchange.In is not null))
            backups.Clear(exchange.In!);
        disk.Flush(entry.Folder);
    }

    private void Switch(Exchange exchange, bool isCopied, bool isStaged)
    {
        var isKept = isCopied || FileSystem.Exists(exchange.Out);
        if (!isKept && FileSystem.Exists(exchange.Path))
            backups.Take(exchange.Path, exchange.Out);
        else if (exchange.In is null || IsFolder(exchange.In) || IsFolder(exchange.Path))
            backups.Drop(exchange.Path);
        if (exchange.In is null)
            return;
        if (!isStaged)
        {
            if (disk.TryMove(exchange.In, exchange.Path))
                return;
            Stage([exchange]);
        }

        Arrive(backups.TempFor(exchange.Path), exchange.Path);
    }

    // A folder that is still there could only be emptied, because a shell stands in it. It is filled name by name.
    private void Arrive(string staged, string path)
    {
        if (!IsFolder(staged) || !IsFolder(path))
        {
            disk.Rename(staged, path);
            return;
        }

        FileSystem.Names(staged).ForEach(name => Arrive(Path.Join(staged, name), Path.Join(path, name)));
        disk.Delete(staged);
    }

    private static bool IsFolder(string path) => FileSystem.StatOf(path).Kind == Kind.Folder;

    // A folder, or a file that only goes away and is on the journal's own file system, is moved into its slot instead.
    private bool IsBackedUpByCopy(Exchange exchange)
    {
        var now = FileSystem.StatOf(exchange.Path);
        return now.Kind is Kind.File or Kind.Link && (exchange.In is not null || !backups.IsNear(now));
    }

    private static bool IsInPlace(Exchange exchange) =>
        exchange.In is not null
        && FileSystem.StatOf(exchange.Path) is { Kind: Kind.File } now
        && FileSystem.StatOf(exchange.In).ModifiedTicks == now.ModifiedTicks
        && Fingerprints.AreSame(exchange.In, exchange.Path);

    // Returns false for an exchange that was done before a crash. For any other it sees to the outgoing slot, which the
    // interrupted turn may have filled already.
    private bool PrepareIfPending(Exchange exchange)
    {
        bool HasArrived() => exchange.In is not null && Fingerprints.AreSame(exchange.In, exchange.Path);
        if (!FileSystem.Exists(exchange.Path))
            return true;
        if (!FileSystem.Exists(exchange.Out))
        {
            var isDone = entry.Turn!.Vacant.Contains(exchange.Unit) && HasArrived();
            return !isDone;
        }

        if (HasArrived())
            return false;
        if (Fingerprints.AreSame(exchange.Out, exchange.Path))
        {
            backups.Clear(exchange.Out);
            return true;
        }

        // A folder that could not be renamed away is deleted piece by piece, and then only the slot has all of it.
        var isHalfDeleted = IsFolder(exchange.Path) && Fingerprints.IsPartOf(exchange.Path, exchange.Out);
        if (!isHalfDeleted)
            disk.Rename(exchange.Out, $"{exchange.Out}-{Random.Shared.NextInt64():x}");
        return true;
    }

    private void Stage(List<Exchange> exchanges)
    {
        ParallelLoop.Each(exchanges.Count, i => disk.Copy(exchanges[i].In!, backups.TempFor(exchanges[i].Path)));
        disk.FlushTrees(exchanges.ConvertAll(exchange => backups.TempFor(exchange.Path)));
    }

    // What is at Path goes to the slot Out. The content of the slot In, if there is one, takes its place.
    private sealed record Exchange(int Unit, string Path, string? In, string Out);
}
