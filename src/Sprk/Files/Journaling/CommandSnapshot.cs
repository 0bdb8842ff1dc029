using Sprk.Platform;

namespace Sprk.Files;

/// <summary>
/// Journals what a command does to declared paths: a copy first, and afterwards a unit for each thing that differs from it.
/// </summary>
internal sealed class CommandSnapshot(Journal journal, Entry entry, string userFolder)
{
    private readonly BackupStore shelf = new(entry, journal.Disk, userFolder);

    public void Start(List<string> paths)
    {
        shelf.Keep(
            [.. paths.Select((path, i) => (path, entry.WatchSlot(i))).Where(item => FileSystem.Exists(item.path))],
            mayLink: false
        );
        entry.Append(
            [
                ["batch"],
                .. paths.Select(path => new[] { "watch", path }),
            ],
            flush: true
        );
        journal.Disk.Flush(entry.Folder, journal.Folder);
    }

    public void End()
    {
        var watched = entry.Watched.Count;
        if (watched == 0)
            return;
        var recorded = new PathSet(entry.Units.Skip(entry.Committed).Select(unit => unit.Path));
        List<(string Path, string Copy)> differing = [];
        void Compare(string path, string copy)
        {
            if (recorded.Covers(path))
                return;
            if (FileSystem.At(path).Kind == Kind.Folder && FileSystem.At(copy).Kind == Kind.Folder)
            {
                foreach (var name in FileSystem.Names(path).Union(FileSystem.Names(copy)))
                    Compare(Path.Join(path, name), Path.Join(copy, name));
            }
            else if (FileSystem.At(path).Kind != Kind.Other && !Fingerprints.AreSame(path, copy))
            {
                differing.Add((path, copy));
                recorded.Add(path);
            }
        }

        for (var i = 0; i < watched; i++)
            Compare(entry.Watched[i], entry.WatchSlot(i));
        var slots = differing.Select((one, i) => (one.Copy, Slot: entry.OldSlot(entry.Units.Count + i))).ToList();
        slots.ForEach(one => journal.Disk.Delete(one.Slot));
        shelf.Keep(slots.FindAll(one => FileSystem.Exists(one.Copy)), mayLink: true);
        entry.Append([.. differing.Select(one => Entry.Row(new(one.Path, FileSystem.Exists(one.Copy)))), ["unwatch"]], flush: true);
        for (var i = 0; i < watched; i++)
            shelf.Clear(entry.WatchSlot(i));
    }
}
