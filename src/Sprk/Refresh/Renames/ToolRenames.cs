namespace Sprk.Refresh;

/// <summary>The files that a run generates under another name than before, because the tool or an answer has changed.</summary>
internal sealed class ToolRenames
{
    private readonly HashSet<string> dropped;
    private readonly HashSet<string> added;

    public ToolRenames(RecordedRun old, RecordedRun fresh)
    {
        dropped = [.. old.Files.Keys.Except(fresh.Files.Keys)];
        added = [.. fresh.Files.Keys.Except(old.Files.Keys)];
        var answers = ChangedAnswers(old, fresh);
        string WithNewAnswers(string path) =>
            answers.Aggregate(path, (text, answer) => text.Replace(answer.Then, answer.Now, StringComparison.Ordinal));
        TakeEach(WithNewAnswers);
        var alike = Likeness.Pair(
            old.Files.Where(pair => dropped.Contains(pair.Key)),
            fresh.Files.Where(pair => added.Contains(pair.Key))
        );
        TakeEach(path => alike.GetValueOrDefault(path, path));
        Folders = new(NewPaths, folder => !fresh.Files.Keys.Any(path => FolderMoves.IsUnder(path, folder)));

        // Files that are too small or too changed to be known by their content go with their folder.
        TakeEach(Folders.Follow);
    }

    public Dictionary<string, string> NewPaths { get; } = [];

    public FolderMoves Folders { get; }

    private static List<(string Then, string Now)> ChangedAnswers(RecordedRun old, RecordedRun fresh)
    {
        List<(string Then, string Now)> changes = [];
        foreach (var name in old.Answers.Keys.Concat(old.Options.SelectMany(option => option.Arguments.Keys)).Distinct())
        {
            if (old.ValuesOf(name).ToList() is not [var then] || fresh.ValuesOf(name).ToList() is not [var now])
                continue;
            if (then.Length > 0 && then != now)
                changes.Add((then, now));
        }

        return changes;
    }

    private void TakeEach(Func<string, string> newPathOf)
    {
        foreach (var path in dropped.Order(StringComparer.Ordinal).ToList())
        {
            var newPath = newPathOf(path);
            if (!added.Remove(newPath))
                continue;
            dropped.Remove(path);
            NewPaths[path] = newPath;
        }
    }
}
