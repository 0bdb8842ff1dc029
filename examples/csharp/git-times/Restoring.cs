namespace GitTimes;

internal static class Restoring
{
    public static void Restore(ToolTask task)
    {
        var repository = new Repository(task);
        var (record, top) = (repository.StagedRecord(), repository.Top.Root);
        if (record.Count == 0)
            return;

        // A file must be in the index as recorded, and on disk as in the index: an edit keeps the time that it was made.
        var modified = repository.Modified();
        List<(Entry Entry, Stamp Time)> due = [];
        foreach (var (entry, isOrdinary) in repository.Index())
        {
            if (isOrdinary && !modified.Contains(entry.Path) && record.TimeOf(entry) is { } time && FileTime.Get(top, entry) is { } now && now != time)
                due.Add((entry, time));
        }

        if (due.Count > 0)
            task.Queue($"set the time of {due.Count} {(due.Count == 1 ? "file" : "files")}", () => due.ForEach(file => FileTime.Set(top, file.Entry, file.Time)));
    }
}
