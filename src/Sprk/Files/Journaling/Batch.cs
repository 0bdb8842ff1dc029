using Sprk.Diagnostics;
using Sprk.Platform;

namespace Sprk.Files;

/// <summary>Applies one plan by the commit protocol of docs/safety.md: keep, log, stage, switch.</summary>
internal sealed class Batch(Journal journal, Entry entry, PathSet recorded, CancellationToken cancellation)
{
    private readonly Disk disk = journal.Disk;
    private readonly BackupStore shelf = new(entry, journal.Disk, entry.Label.Start);
    private readonly List<string> staged = [];

    public Action<int, int>? Progress { get; init; }

    /// <summary>The marks of what was written.</summary>
    public Dictionary<string, string> Written { get; } = [];

    public void Apply(List<Node> changes)
    {
        // A path under an earlier unit needs none: that unit already holds what was there before the run.
        var units = changes.FindAll(node => !recorded.Covers(node.Path) && !(node.IsForever && node.Kind == Kind.None));
        var slots = units
            .Select((node, i) => (Node: node, Slot: entry.OldSlot(entry.Units.Count + i)))
            .Where(one => HasOld(one.Node))
            .ToList();
        var kept = slots.FindAll(one =>
            one.Node.Was.Kind != Kind.Folder && (one.Node.Kind != Kind.None || !shelf.IsNear(one.Node.Was))
        );
        var replaced = changes.FindAll(node => node.Was.Exists);
        var isFirst = entry.Units.Count == 0;
        var forget = entry.Bookmark();
        try
        {
            shelf.Keep(kept.ConvertAll(one => (one.Node.Path, one.Slot)), mayLink: true);
            entry.Append(
                [
                    ["batch"],
                    .. units.Select(node => Entry.Row(new(node.Path, HasOld(node)))),
                ],
                flush: true
            );
            if (isFirst)
                disk.Flush(entry.Folder, journal.Folder);
            Stage(changes.FindAll(node => node.Kind != Kind.None));
            disk.FlushTrees([.. replaced.Where(node => node.Kind != Kind.None).Select(node => shelf.TempFor(node.Path))]);
            cancellation.ThrowIfCancellationRequested();
        }
        catch
        {
            // Nothing of the user's is touched yet, and half a file is not worth keeping for a redo.
            Journal.TidyUp(() =>
            {
                staged.ForEach(disk.Delete);
                forget();
                kept.ForEach(one => disk.Delete(one.Slot));
            });
            throw;
        }

        units.ForEach(node => recorded.Add(node.Path));
        var toTake = slots.Except(kept).ToDictionary(one => one.Node, one => one.Slot);
        try
        {
            replaced.ForEach(node => Naming(node, () => Switch(node, toTake.GetValueOrDefault(node))));
        }
        catch
        {
            // Under --no-rollback nothing else would clear these away.
            Journal.TidyUp(() => replaced.ForEach(node => shelf.ClearTemps(node.Path)));
            throw;
        }

        disk.Flush([.. replaced.Select(node => Paths.Parent(node.Path)).Distinct()]);
    }

    private static bool HasOld(Node node) => node.Was.Exists && !node.IsForever;

    // A fault names the user's path and the step, never a temporary name.
    private static void Naming(Node node, Action work)
    {
        try
        {
            work();
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            var message = failure.Message.StartsWith("cannot read", StringComparison.Ordinal)
                ? failure.Message
                : $"cannot {(node.Kind == Kind.None ? "remove" : "write")} '{node.Path}': {DiskException.ReasonOf(failure)}";
            throw new SprkException(Codes.Io, message, node.Place);
        }
    }

    private void Stage(List<Node> nodes)
    {
        List<(Node Node, string Path, bool IsTop)> leaves = [];
        List<(Node Node, string Path)> folders = [];
        void Walk(Node node, string path, bool isTop)
        {
            if (node.Kind != Kind.Folder)
            {
                leaves.Add((node, path, isTop));
                return;
            }

            Naming(node, () => disk.CreateFolder(path, (node.Mode ?? Modes.Folder) | Modes.PrivateFolder));
            if (isTop)
                staged.Add(path);
            folders.Add((node, path));
            foreach (var child in node.PlannedChildren.Where(child => child.Kind != Kind.None))
                Walk(child, path == node.Path ? child.Path : Path.Join(path, child.Name), isTop: false);
        }

        nodes.ForEach(node => Walk(node, node.Was.Exists ? shelf.TempFor(node.Path) : node.Path, isTop: true));
        staged.AddRange(
            leaves.Where(leaf => leaf.IsTop && (leaf.Node.Was.Exists || !FileSystem.Exists(leaf.Path))).Select(leaf => leaf.Path)
        );
        var marks = new string[leaves.Count];
        var done = 0;
        ParallelLoop.Each(leaves.Count, i =>
        {
            Naming(leaves[i].Node, () => marks[i] = Create(leaves[i].Node, leaves[i].Path));
            Progress?.Invoke(Interlocked.Increment(ref done), leaves.Count);
        });
        Written.EnsureCapacity(leaves.Count + folders.Count);
        for (var i = 0; i < marks.Length; i++)
            Written[leaves[i].Node.Path] = marks[i];
        foreach (var (node, path) in Enumerable.Reverse(folders))
        {
            Written[node.Path] = Fingerprints.Folder;
            if (node.Mode is { } mode && FileSystem.At(path).Mode != mode)
                Naming(node, () => disk.SetMode(path, mode));
            Naming(node, () => TakeAfterModel(node, path));
        }
    }

    private string Create(Node node, string path)
    {
        cancellation.ThrowIfCancellationRequested();
        if (node.Kind == Kind.Link)
        {
            disk.CreateLink(path, node.Target);
            TakeAfterModel(node, path);
            return Fingerprints.OfLink(node.Target);
        }

        var mark = disk.CreateFile(path, node.Content, node.FinalMode, cancellation);
        TakeAfterModel(node, path);
        if (node.ModifiedTicks is { } ticks)
            disk.SetModified(path, ticks);
        return mark;
    }

    private void TakeAfterModel(Node node, string path)
    {
        if (node.Model is { } model)
            disk.CopyOwnership(path, model.Path, model.Was);
    }

    private void Switch(Node node, string? slot)
    {
        if (slot is not null)
            shelf.Take(node.Path, slot);
        else if (node.IsForever)
            disk.Delete(node.Path);
        else if (node.Kind is Kind.None or Kind.Folder || node.Was.Kind == Kind.Folder)
            shelf.Drop(node.Path);
        if (node.Kind != Kind.None)
            disk.Rename(shelf.TempFor(node.Path), node.Path);
    }
}
