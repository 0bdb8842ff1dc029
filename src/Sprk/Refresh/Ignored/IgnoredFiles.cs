using Sprk.Text;

namespace Sprk.Refresh;

/// <summary>Keeps the text of ignored files out of the record, and finds it again for a refresh.</summary>
internal static class IgnoredFiles
{
    /// <summary>The run as it is stored: with a hash in the place of each ignored text.</summary>
    public static RecordedRun Hashed(RecordedRun run, PlannedIgnores ignores)
    {
        var files = new SortedDictionary<string, BaseFile>(run.Files, StringComparer.Ordinal);
        foreach (var (path, file) in run.Files)
        {
            if (file.Text is { } text && ignores.Has(path))
                files[path] = file with { Text = null, Hash = HashOf(text), IsIgnored = true };
        }

        return run with { Files = files, Placed = new(run.Placed.Where(pair => !ignores.Has(pair.Value.Path))) };
    }

    /// <summary>
    /// The run with each ignored text as the project has it, which shows the ids and keys that a generator chose.
    /// </summary>
    public static RecordedRun AsInProject(RecordedRun run, string root) =>
        WithTexts(run, (path, _) => ProjectFiles.TextOf(root, run.PlaceOf(path)));

    /// <summary>
    /// The run with the text that each hash stands for, if the tool still generates it or the project still has it.
    /// </summary>
    public static RecordedRun Restored(RecordedRun run, RecordedRun today, string root)
    {
        string? Find(string path, BaseFile file)
        {
            var generated = today.Files.GetValueOrDefault(path)?.Text;
            var own = ProjectFiles.TextOf(root, run.PlaceOf(path));
            List<string?> candidates = [generated, own];
            if (generated is not null && own is not null && file.HasSecret)
                candidates.Add(WithStandIns(own, generated));
            return candidates.Find(text => text is not null && HashOf(text) == file.Hash);
        }

        return WithTexts(run, Find);
    }

    private static RecordedRun WithTexts(RecordedRun run, Func<string, BaseFile, string?> find)
    {
        var files = new SortedDictionary<string, BaseFile>(run.Files, StringComparer.Ordinal);
        foreach (var (path, file) in run.Files)
        {
            if (file.IsIgnored && find(path, file) is { } text)
                files[path] = file with { Text = text, Hash = null, IsIgnored = false };
        }

        return run with { Files = files };
    }

    private static string WithStandIns(string own, string generated)
    {
        var lines = SecretLines.Matching(generated, own)
            .DistinctBy(line => line.Own)
            .ToDictionary(line => line.Own, line => line.Kept);
        return string.Join('\n', own.Split('\n').Select(line => lines.GetValueOrDefault(line, line)));
    }

    private static string HashOf(string text) => Sha256.HexOf(Encoding.UTF8.GetBytes(text));
}
