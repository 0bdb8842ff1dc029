namespace GitTimes;

/// <summary>Shows the times that a commit has for its own files.</summary>
internal static class Listing
{
    public static void List(ToolTask task)
    {
        var (repository, commit) = (new Repository(task), task.Args is [var given] ? given : "HEAD");
        var entries = repository.Tree(commit);
        if (entries is null)
            task.Fail($"there is no commit '{commit}'");
        var record = repository.RecordAt(commit);
        foreach (var entry in entries)
        {
            if (record.TimeOf(entry) is { } time)
                task.Say($"{time}  {entry.Path}");
        }
    }
}
