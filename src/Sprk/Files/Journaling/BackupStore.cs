using System.IO.Hashing;
using Sprk.Platform;

namespace Sprk.Files;

/// <summary>
/// Moves content between the user's tree and an entry's slots. A slot is a file or folder in the entry that holds one version
/// of a path. It is written under another name and then renamed, so a slot that exists is complete.
/// </summary>
/// <param name="entry">The entry that has the slots.</param>
/// <param name="disk">The disk.</param>
/// <param name="userFolder">
/// The user's current folder. A shell would follow that folder into the journal, so it is copied and never moved.
/// </param>
internal sealed class BackupStore(Entry entry, Disk disk, string userFolder)
{
    private readonly Stat entryFolder = FileSystem.StatOf(entry.Folder);

    /// <summary>Whether a folder that Windows will not let go, because the user's shell stands in it, is emptied instead.</summary>
    public bool EmptiesHeldFolder { get; init; }

    public bool IsNear(Stat stat) => FileCalls.Current.IsSameDevice(stat, entryFolder);

    /// <summary>Where new content waits beside a path. The name follows from the log, so recovery can find it.</summary>
    public string TempFor(string path) =>
        Path.Join(Paths.Parent(path), $".sprk-{entry.Token}-{XxHash64.HashToUInt64(StrayBytes.Encode(Path.GetFileName(path))):x}");

    public void ClearTemps(string path)
    {
        disk.Delete(TempFor(path));
        disk.Delete(TempFor(path) + "-gone");
    }

    /// <summary>
    /// Copies paths into slots and flushes them, leaving the paths as they are. With <paramref name="mayLink"/> a hard link may
    /// stand in for the copy, which is safe only for a file that is about to be replaced whole.
    /// </summary>
    public void Keep(List<(string Path, string Slot)> items, bool mayLink)
    {
        if (items.Count == 0)
            return;
        ParallelLoop.Each(items.Count, i =>
        {
            var path = items[i].Path;
            var part = items[i].Slot + ".part";
            disk.Delete(part);
            var canLink = mayLink && FileSystem.StatOf(path) is { Kind: Kind.File, Links: 1 };
            if (!canLink || !disk.TryHardLink(path, part))
                disk.Copy(path, part);
        });
        disk.FlushTrees(items.ConvertAll(item => item.Slot + ".part"));
        foreach (var (_, slot) in items)
        {
            disk.Delete(slot);
            if (FileSystem.Exists(slot + ".part"))
                disk.Rename(slot + ".part", slot);
        }

        disk.Flush(entry.Folder);
    }

    /// <summary>Moves what is at a path into a slot.</summary>
    public void Take(string path, string slot)
    {
        if (!Paths.Holds(path, userFolder) && disk.TryMove(path, slot))
            return;
        FileCalls.Current.RequireRemovable(path);

        // Another user's folder, such as one that a container leaves, can be copied but not emptied. Refuse before removing
        // anything, because a half-removed tree could not be put back.
        bool CannotBeEmptied(string inner, Stat stat) =>
            stat.Kind == Kind.Folder
            && stat.Owner != entryFolder.Owner
            && !FileSystem.CanWrite(inner)
            && FileSystem.Names(inner).Count > 0;
        var foreign = FileSystem.Tree(path).FirstOrDefault(inner => CannotBeEmptied(inner.Path, inner.Stat)).Path;
        if (foreign is not null)
            throw new DiskException("remove", path, $"'{foreign}' belongs to another user");
        Keep([(path, slot)], mayLink: false);
        try
        {
            Drop(path);
        }
        catch (DiskException) when (Fingerprints.AreSame(path, slot))
        {
            // With its slot empty the path counts as not reached, so a rollback does not fail on it in the same way.
            Clear(slot);
            throw;
        }
    }

    /// <summary>Removes what is at a path in one step, so that a crash never leaves half a folder under its name.</summary>
    public void Drop(string path)
    {
        var gone = TempFor(path) + "-gone";
        bool isRenamed;
        try
        {
            isRenamed = FileSystem.StatOf(path).Kind == Kind.Folder && disk.TryRenameFolder(path, gone);
        }
        catch (DiskException failure) when (failure.IsInUse && EmptiesHeldFolder && Paths.Holds(path, userFolder))
        {
            EmptyAroundUser(path);
            return;
        }
        catch (DiskException failure) when (failure.Number != 0)
        {
            throw new DiskException("remove", path, failure.Number);
        }

        disk.Delete(isRenamed ? gone : path);
    }

    /// <summary>Empties a slot in one step.</summary>
    public void Clear(string slot)
    {
        if (!FileSystem.Exists(slot))
            return;
        disk.Delete(slot + ".part");
        disk.Rename(slot, slot + ".part");
        disk.Delete(slot + ".part");
    }

    private void EmptyAroundUser(string folder)
    {
        foreach (var path in FileSystem.Names(folder).Select(name => Path.Join(folder, name)))
        {
            if (Paths.Holds(path, userFolder))
                EmptyAroundUser(path);
            else
                disk.Delete(path);
        }
    }
}
