using Sprk.Diagnostics;
using Sprk.Platform;

namespace Sprk.Files;

/// <summary>Applies one plan by the commit protocol of docs/journal.md: keep, log, stage, switch.</summary>
internal sealed class Batch(Journal journal, Entry entry, PathSet recorded, CancellationToken cancellation)
{
    private readonly Disk disk = journal.Disk;
    private readonly BackupStore backups = new(entry, journal.Disk, entry.Label.Start);
    private readonly List<string> staged = [];

    public Action<int, int>? Progress { get; init; }

    /// <summary>The fingerprints of what was written, by path.</summary>
    public Dictionary<string, string> Written { get; } = [];

    public void Apply(List<Node> changes)
    {
        // A path under an earlier unit needs no unit of its own: the earlier one already holds what was there before the run.
        var units = changes.FindAll(node => !recorded.Covers(node.Path) && !IsRemovedForever(node));
        var slots = units
            .Select((node, i) => (Node: node, Slot: entry.OldSlot(entry.Units.Count + i)))
            .Where(backup => NeedsBackup(backup.Node))
            .ToList();
        var copied = slots.FindAll(backup => IsBackedUpByCopy(backup.Node));
        var replaced = changes.FindAll(node => node.Was.Exists);
        var isFirst = entry.Units.Count == 0;
        var takeBackRows = entry.Bookmark();
        try
        {
            backups.Keep(copied.ConvertAll(backup => (backup.Node.Path, backup.Slot)), mayLink: true);
            var unitRows = units.Select(node => Entry.Row(new Unit(node.Path, Existed: NeedsBackup(node))));
            entry.Append([["batch"], .. unitRows], flush: true);
            if (isFirst)
                disk.Flush(entry.Folder, journal.Folder);
            Stage(changes.FindAll(node => node.Kind != Kind.None));
            disk.FlushTrees([.. replaced.Where(node => node.Kind != Kind.None).Select(node => backups.TempFor(node.Path))]);
            cancellation.ThrowIfCancellationRequested();
        }
        catch
        {
            // Nothing of the user's is touched yet, and half a file is not worth keeping for a redo.
            Journal.IgnoreDiskFailure(() =>
            {
                staged.ForEach(disk.Delete);
                takeBackRows();
                copied.ForEach(backup => disk.Delete(backup.Slot));
            });
            throw;
        }

        units.ForEach(node => recorded.Add(node.Path));
        var slotsToMoveInto = slots.Except(copied).ToDictionary(backup => backup.Node, backup => backup.Slot);
        try
        {
            replaced.ForEach(node => ReportFailureAs(node, () => Switch(node, slotsToMoveInto.GetValueOrDefault(node))));
        }
        catch
        {
            // Under --no-rollback nothing else would clear these away.
            Journal.IgnoreDiskFailure(() => replaced.ForEach(node => backups.ClearTemps(node.Path)));
            throw;
        }

        disk.Flush([.. replaced.Select(node => Paths.Parent(node.Path)).Distinct()]);
    }

    private static bool NeedsBackup(Node node) => node.Was.Exists && !node.SkipsBackup;

    private static bool IsRemovedForever(Node node) => node.SkipsBackup && node.Kind == Kind.None;

    // A folder, or a removed file on the journal's own file system, is moved into its slot at the switch instead.
    private bool IsBackedUpByCopy(Node node) =>
        node.Was.Kind != Kind.Folder && (node.Kind != Kind.None || !backups.IsNear(node.Was));

    // A fault names the user's path and the step, never a temporary name.
    private static void ReportFailureAs(Node node, Action work)
    {
        try
        {
            work();
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            var verb = node.Kind == Kind.None ? "remove" : "write";
            var isReadFailure = failure.Message.StartsWith("cannot read", StringComparison.Ordinal);
            var message = isReadFailure ? failure.Message : $"cannot {verb} '{node.Path}': {DiskException.ReasonOf(failure)}";
            throw new SprkException(Codes.Io, message, node.Place);
        }
    }

    // Writes the new content: in place where nothing was, and otherwise under a temporary name beside the old content.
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

            ReportFailureAs(node, () => disk.CreateFolder(path, (node.Mode ?? Modes.Folder) | Modes.PrivateFolder));
            if (isTop)
                staged.Add(path);
            folders.Add((node, path));
            foreach (var child in node.PlannedChildren.Where(child => child.Kind != Kind.None))
                Walk(child, path == node.Path ? child.Path : Path.Join(path, child.Name), isTop: false);
        }

        nodes.ForEach(node => Walk(node, node.Was.Exists ? backups.TempFor(node.Path) : node.Path, isTop: true));
        staged.AddRange(
            leaves.Where(leaf => leaf.IsTop && (leaf.Node.Was.Exists || !FileSystem.Exists(leaf.Path))).Select(leaf => leaf.Path)
        );
        var fingerprints = new string[leaves.Count];
        var done = 0;
        ParallelLoop.Each(leaves.Count, i =>
        {
            ReportFailureAs(leaves[i].Node, () => fingerprints[i] = Create(leaves[i].Node, leaves[i].Path));
            Progress?.Invoke(Interlocked.Increment(ref done), leaves.Count);
        });
        Written.EnsureCapacity(leaves.Count + folders.Count);
        for (var i = 0; i < fingerprints.Length; i++)
            Written[leaves[i].Node.Path] = fingerprints[i];
        foreach (var (node, path) in Enumerable.Reverse(folders))
        {
            Written[node.Path] = Fingerprints.Folder;
            if (node.Mode is { } mode && FileSystem.StatOf(path).Mode != mode)
                ReportFailureAs(node, () => disk.SetMode(path, mode));
            ReportFailureAs(node, () => CopyOwnership(node, path));
        }
    }

    private string Create(Node node, string path)
    {
        cancellation.ThrowIfCancellationRequested();
        if (node.Kind == Kind.Link)
        {
            disk.CreateLink(path, node.Target);
            CopyOwnership(node, path);
            return Fingerprints.OfLink(node.Target);
        }

        var fingerprint = disk.CreateFile(path, node.Content, node.FinalMode, cancellation);
        CopyOwnership(node, path);
        if (node.ModifiedTicks is { } ticks)
            disk.SetModified(path, ticks);
        return fingerprint;
    }

    private void CopyOwnership(Node node, string path)
    {
        if (node.OwnershipSource is { } model)
            disk.CopyOwnership(path, model.Path, model.Was);
    }

    // Puts the staged content in place of the old, which moves into the slot if one is given.
    private void Switch(Node node, string? slot)
    {
        if (slot is not null)
            backups.Take(node.Path, slot);
        else if (node.SkipsBackup)
            disk.Delete(node.Path);
        else if (node.Kind is Kind.None or Kind.Folder || node.Was.Kind == Kind.Folder)
            backups.Drop(node.Path);
        if (node.Kind != Kind.None)
            disk.Rename(backups.TempFor(node.Path), node.Path);
    }
}
