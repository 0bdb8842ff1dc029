using System.IO.Hashing;
using Sprk.Platform;

namespace Sprk.Files;

/// <summary>Moves content between the user's tree and an entry's slots. A slot is whole from the moment it has its name.</summary>
/// <param name="entry">The entry that has the slots.</param>
/// <param name="disk">The disk.</param>
/// <param name="userFolder">
/// Where the user stands. A shell would follow that folder into the journal, so it is copied and never moved.
/// </param>
internal sealed class BackupStore(Entry entry, Disk disk, string userFolder)
{
    private readonly Stat home = FileSystem.At(entry.Folder);

    public bool IsNear(Stat stat) => FileCalls.Current.IsSameDevice(stat, home);

    /// <summary>Where new content waits beside a path. The name follows from the log, so recovery can find it.</summary>
    public string TempFor(string path) =>
        Path.Join(Paths.Parent(path), $".sprk-{entry.Token}-{XxHash64.HashToUInt64(StrayBytes.Encode(Path.GetFileName(path))):x}");

    public void ClearTemps(string path)
    {
        disk.Delete(TempFor(path));
        disk.Delete(TempFor(path) + "-gone");
    }

    /// <summary>
    /// Puts lasting copies in slots and leaves the paths as they are. A hard link does for a file that is about to be replaced
    /// whole.
    /// </summary>
    public void Keep(List<(string Path, string Slot)> items, bool mayLink)
    {
        if (items.Count == 0)
            return;
        ParallelLoop.Each(items.Count, i =>
        {
            var (path, part) = (items[i].Path, items[i].Slot + ".part");
            disk.Delete(part);
            if (!mayLink || FileSystem.At(path) is not { Kind: Kind.File, Links: 1 } || !disk.TryHardLink(path, part))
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

        // Another user's folder, such as a container leaves, can be copied but not emptied; and half of it gone could not be
        // put back.
        if (
            FileSystem.Tree(path)
                .FirstOrDefault(inner =>
                    inner.Stat.Kind == Kind.Folder
                    && inner.Stat.Owner != home.Owner
                    && !FileSystem.CanWrite(inner.Path)
                    && FileSystem.Names(inner.Path).Count > 0
                )
                .Path is
            { } foreign
        )
            throw new DiskException("remove", path, $"'{foreign}' belongs to another user");
        Keep([(path, slot)], mayLink: false);
        Drop(path);
    }

    /// <summary>Removes what is at a path in one step, so that a crash never leaves half a folder under its name.</summary>
    public void Drop(string path)
    {
        var gone = TempFor(path) + "-gone";
        disk.Delete(FileSystem.At(path).Kind == Kind.Folder && disk.TryRenameFolder(path, gone) ? gone : path);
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
}
