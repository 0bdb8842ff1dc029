using Sprk.Platform;

namespace Sprk.Files;

/// <summary>
/// Exchanges the user's tree with an entry's slots. Rollback, undo and redo are all this, and it can be taken up again at any
/// point.
/// </summary>
internal sealed class Swap(Journal journal, Entry entry, string userFolder)
{
    private readonly Disk disk = journal.Disk;
    private readonly BackupStore shelf = new(entry, journal.Disk, userFolder);

    /// <summary>The units between the applied count and another, in the order that they are exchanged.</summary>
    public static List<int> Order(Entry entry, int to) =>
        [
            .. to < entry.Applied
                ? Enumerable.Range(to, entry.Applied - to).Reverse()
                : Enumerable.Range(entry.Applied, to - entry.Applied),
        ];

    public static string SlotIn(Entry entry, int unit, int to) => to < entry.Applied ? entry.OldSlot(unit) : entry.NewSlot(unit);

    /// <summary>What a turn would find in the slots, as <see cref="Turn.Slots"/> has it.</summary>
    public static string Survey(Entry entry, int to) =>
        string.Concat(
            Order(entry, to)
                .Select(unit =>
                {
                    var isFilled = FileSystem.Exists(SlotIn(entry, unit, to));
                    var isFirstTime = to < entry.Applied && !(unit >= entry.Lowest);
                    return entry.NeverReached.Contains(unit) || (isFirstTime && entry.Units[unit].Existed && !isFilled) ? '-'
                        : isFilled ? '1'
                        : '0';
                })
        );

    /// <summary>Makes a turn. The units in <paramref name="skipped"/> stay as they are, in this turn and all later ones.</summary>
    public void Begin(int to, string reason, HashSet<int>? skipped = null)
    {
        var slots = Survey(entry, to).Zip(Order(entry, to), (slot, unit) => skipped?.Contains(unit) == true ? '-' : slot);
        entry.Append("turn", reason, $"{to}", string.Concat(slots));
        Resume();
    }

    public void Resume()
    {
        var turn = entry.Turn!;
        var order = Order(entry, turn.To);
        List<Exchange> group = [];
        var paths = new PathSet();
        for (var i = turn.Done; i < order.Count; i++)
        {
            var (unit, path) = (order[i], entry.Units[order[i]].Path);

            // Whether an exchange is done can be read off the disk only until another one covers the same ground.
            if (paths.Overlaps(path))
            {
                Perform(group);
                entry.Append("at", $"{i}");
                (group, paths) = ([], new());
            }

            paths.Add(path);
            shelf.ClearTemps(path);
            var incoming = turn.Slots[i] == '1' ? SlotIn(entry, unit, turn.To) : null;
            if (turn.Slots[i] != '-' && (incoming is null || FileSystem.Exists(incoming)))
                group.Add(new(unit, path, incoming, turn.To < entry.Applied ? entry.NewSlot(unit) : entry.OldSlot(unit)));
        }

        Perform(group);

        // A redo keeps the marks from the end of the run, so that work added since then stays protected.
        // A full disk must not stop a rollback here: without marks, the next turn asks for --force.
        if (turn.To == 0 || !FileSystem.Exists(entry.MarksAt(turn.To)))
            Journal.TidyUp(() =>
                journal.Replace(entry.MarksAt(turn.To), Fingerprints.Write(Fingerprints.Scan(entry.Units.Select(unit => unit.Path))))
            );
        entry.Append("turned");
    }

    private void Perform(List<Exchange> group)
    {
        // What a failure kept from being replaced stays where it is: the same fault would stop the way back too.
        var byNeed = group.FindAll(IsWaiting).ToLookup(one => !IsInPlace(one));
        shelf.Keep([.. byNeed[false].Select(one => (one.Path, one.Out))], mayLink: false);
        var waiting = byNeed[true].ToList();
        var kept = waiting.FindAll(one =>
            FileSystem.At(one.Path) is { Kind: Kind.File or Kind.Link } now && (one.In is not null || !shelf.IsNear(now))
        );
        shelf.Keep(kept.ConvertAll(one => (one.Path, one.Out)), mayLink: true);
        foreach (var one in waiting.Where(one => one.In is not null))
            disk.EnsureFolder(Paths.Parent(one.Path));

        // A copy leaves its slot full, so after a crash only the log can tell that what is at the path came from there.
        if (waiting.FindAll(one => one.In is not null && !FileSystem.Exists(one.Path) && !FileSystem.Exists(one.Out)) is { Count: > 0 } vacant)
            entry.Append(vacant.ConvertAll(one => new[] { "vacant", $"{one.Unit}" }), flush: true);
        var staged = waiting.FindAll(one => one.In is not null && !shelf.IsNear(FileSystem.At(Paths.Parent(one.Path))));
        Stage(staged);

        var (isKept, isStaged) = (kept.ToHashSet(), staged.ToHashSet());
        foreach (var one in waiting)
        {
            if (!isKept.Contains(one) && FileSystem.Exists(one.Path))
                shelf.Take(one.Path, one.Out);
            else if (one.In is null || FileSystem.At(one.In).Kind == Kind.Folder)
                shelf.Drop(one.Path);
            if (one.In is null || (!isStaged.Contains(one) && disk.TryMove(one.In, one.Path)))
                continue;
            if (!isStaged.Contains(one))
                Stage([one]);
            disk.Rename(shelf.TempFor(one.Path), one.Path);
        }

        disk.Flush([.. group.Select(one => Paths.Parent(one.Path)).Distinct().Where(FileSystem.IsFolder)]);
        foreach (var one in group.Where(one => one.In is not null))
            shelf.Clear(one.In!);
        disk.Flush(entry.Folder);
    }

    private static bool IsInPlace(Exchange one) =>
        one.In is not null
        && FileSystem.At(one.Path) is { Kind: Kind.File } now
        && FileSystem.At(one.In).ModifiedTicks == now.ModifiedTicks
        && Fingerprints.AreSame(one.In, one.Path);

    // After a crash the outgoing slot may be filled already.
    private bool IsWaiting(Exchange one)
    {
        if (!FileSystem.Exists(one.Path))
            return true;
        if (!FileSystem.Exists(one.Out))
            return !(one.In is not null && entry.Turn!.Vacant.Contains(one.Unit) && Fingerprints.AreSame(one.In, one.Path));
        if (one.In is not null && Fingerprints.AreSame(one.In, one.Path))
            return false;
        if (Fingerprints.AreSame(one.Out, one.Path))
            shelf.Clear(one.Out);
        else
            disk.Rename(one.Out, $"{one.Out}-{Random.Shared.NextInt64():x}");
        return true;
    }

    private void Stage(List<Exchange> exchanges)
    {
        ParallelLoop.Each(exchanges.Count, i => disk.Copy(exchanges[i].In!, shelf.TempFor(exchanges[i].Path)));
        disk.FlushTrees(exchanges.ConvertAll(one => shelf.TempFor(one.Path)));
    }

    private sealed record Exchange(int Unit, string Path, string? In, string Out);
}
