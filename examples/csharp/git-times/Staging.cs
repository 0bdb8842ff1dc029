namespace GitTimes;

/// <summary>Changes the index with git, and then makes the record agree with it.</summary>
internal static class Staging
{
    public static void Add(ToolTask task)
    {
        var repository = new Repository(task);
        var before = repository.StagedRecord();
        task.Run(Repository.Git(["add", "--", .. task.Args]));
        var added = repository.Index(task.Args).Where(file => file.IsOrdinary).Select(file => file.Entry).ToHashSet();
        var top = repository.Top.Root;
        Update(repository, entry => added.Contains(entry) ? FileTime.Get(top, entry) : before.TimeOf(entry));
    }

    public static void Reset(ToolTask task)
    {
        var repository = new Repository(task);
        var (before, committed) = (task.Args.Count == 0 ? Record.Empty : repository.StagedRecord(), repository.RecordAt("HEAD"));
        task.Run(Repository.Git(["reset", "--quiet", "--", .. task.Args]));
        var reset = repository.Index(task.Args).Select(file => file.Entry).ToHashSet();
        Update(repository, entry => (reset.Contains(entry) ? committed : before).TimeOf(entry));
    }

    public static void Remove(ToolTask task)
    {
        var repository = new Repository(task);
        var before = repository.StagedRecord();
        task.Run(Repository.Git(["rm", "-r", "--quiet", "--", .. task.Args]));
        Update(repository, before.TimeOf);
    }

    private static void Update(Repository repository, Func<Entry, Stamp?> timeOf) =>
        repository.Stage(Record.Of(repository.Index().Select(file => file.Entry), timeOf));
}
