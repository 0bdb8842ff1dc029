using Sprk.Platform;

namespace Sprk.Files;

/// <summary>
/// Journals what a command does to declared paths: a copy first, and afterwards a unit for each thing that differs from it.
/// </summary>
internal sealed class CommandSnapshot(Journal journal, Entry entry, string userFolder)
{
    private readonly BackupStore backups = new(entry, journal.Disk, userFolder);

    public void Start(List<string> paths)
    {
        var copies = paths.Select((path, i) => (Path: path, Slot: entry.WatchSlot(i)));
        backups.Keep([.. copies.Where(copy => FileSystem.Exists(copy.Path))], mayLink: false);
        var watchRows = paths.Select(path => new[] { "watch", path });
        entry.Append([["batch"], .. watchRows], flush: true);
        journal.Disk.Flush(entry.Folder, journal.Folder);
    }

    public void End()
    {
        var watchedCount = entry.Watched.Count;
        if (watchedCount == 0)
            return;
        var recorded = new PathSet(entry.Units.Skip(entry.Committed).Select(unit => unit.Path));
        List<(string Path, string Copy)> differing = [];
        void Compare(string path, string copy)
        {
            if (recorded.Covers(path))
                return;
            if (FileSystem.StatOf(path).Kind == Kind.Folder && FileSystem.StatOf(copy).Kind == Kind.Folder)
            {
                foreach (var name in FileSystem.Names(path).Union(FileSystem.Names(copy)))
                    Compare(Path.Join(path, name), Path.Join(copy, name));
            }
            else if (FileSystem.StatOf(path).Kind != Kind.Other && !Fingerprints.AreSame(path, copy))
            {
                differing.Add((path, copy));
                recorded.Add(path);
            }
        }

        for (var i = 0; i < watchedCount; i++)
            Compare(entry.Watched[i], entry.WatchSlot(i));
        var slots = differing.Select((item, i) => (item.Copy, Slot: entry.OldSlot(entry.Units.Count + i))).ToList();
        slots.ForEach(item => journal.Disk.Delete(item.Slot));
        backups.Keep(slots.FindAll(item => FileSystem.Exists(item.Copy)), mayLink: true);
        var unitRows = differing.Select(item => Entry.Row(new Unit(item.Path, Existed: FileSystem.Exists(item.Copy))));
        entry.Append([.. unitRows, ["unwatch"]], flush: true);
        for (var i = 0; i < watchedCount; i++)
            backups.Clear(entry.WatchSlot(i));
    }
}
