namespace GitTimes;

/// <summary>Gives files the times that the index has for their content.</summary>
internal static class Restoring
{
    public static void Restore(ToolTask task)
    {
        var repository = new Repository(task);
        var (record, top) = (repository.StagedRecord(), repository.Top.Root);
        List<(Entry Entry, Stamp Time)> due = [];
        foreach (var (entry, isOrdinary) in record.Count == 0 ? [] : repository.Index())
        {
            if (isOrdinary && record.TimeOf(entry) is { } time && FileTime.Get(top, entry) is { } now && now != time)
                due.Add((entry, time));
        }

        // An edit that is not staged keeps the time that it was made.
        var modified = due.Count == 0 ? [] : repository.Modified();
        due.RemoveAll(file => modified.Contains(file.Entry.Path));
        if (due.Count > 0)
            task.Queue($"set the time of {due.Count} {(due.Count == 1 ? "file" : "files")}", () =>
                due.ForEach(file => FileTime.Set(top, file.Entry, file.Time))
            );
    }
}
