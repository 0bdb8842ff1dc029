using Sprk.Files;
using Sprk.Platform;
using Sprk.Text;

namespace Sprk.Surroundings;

/// <summary>Lists the files that git would not ignore. It needs neither git nor a repository.</summary>
internal sealed class UnignoredFiles(RunEnvironment environment, string stateFolder)
{
    private const string IgnoreFile = ".gitignore";
    private const string GitFolder = ".git";

    /// <summary>Called with each file or folder that is left out, but not with what such a folder holds.</summary>
    public Action<string>? OnIgnored { get; init; }

    public List<string> Under(string root)
    {
        List<string> found = [];
        Walk(root, RulesAbove(root), found);
        return found;
    }

    // The rules of the nearest folder come first, and the first that has anything to say decides.
    private static bool IsIgnored(string path, bool isFolder, Rules? nearest)
    {
        for (var rules = nearest; rules is not null; rules = rules.Outer)
        {
            var relative = path[rules.Folder.Length..].Replace(Path.DirectorySeparatorChar, '/').TrimStart('/');
            if (Glob.Selects(rules.Patterns, relative, isFolder) is { } isSelected)
                return isSelected;
        }

        return false;
    }

    private static Rules? WithFile(string path, string folder, Rules? outer)
    {
        var patterns = LinesOf(path).Where(line => !line.StartsWith('#')).Select(WithoutFinalSpaces).Where(line => line.Length > 0);
        return patterns.ToList() is { Count: > 0 } some ? new(folder, some, outer) : outer;
    }

    private static string WithoutFinalSpaces(string line)
    {
        var trimmed = line.TrimEnd(' ');
        var keepsOne = trimmed.Length < line.Length && trimmed.EndsWith('\\');
        return keepsOne ? trimmed + " " : trimmed;
    }

    private static string[] LinesOf(string path)
    {
        try
        {
            var isFile = FileCalls.Current.StampOf(path).Kind == Kind.File;
            return isFile ? LineEndings.ToLineFeeds(FileSystem.Text(path).TrimStart('\uFEFF')).Split('\n') : [];
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException or SprkException)
        {
            // Git too goes on without a file that it cannot read.
            return [];
        }
    }

    private Rules? RulesAbove(string root)
    {
        var top = FileSystem.GitTop(root) ?? root;
        var rules = RulesOfRepository(top);
        var folder = top;
        foreach (var inner in Paths.Upward(root).TakeWhile(above => above != top).Reverse())
        {
            rules = WithFile(Path.Join(folder, IgnoreFile), folder, rules);

            // A project in an ignored folder is no part of that repository, whose rules would leave nothing to watch.
            if (IsIgnored(inner, isFolder: true, rules))
                return RulesOfRepository(root);
            folder = inner;
        }

        return rules;
    }

    private Rules? RulesOfRepository(string top)
    {
        var personal = WithFile(PersonalFile(top), top, outer: null);
        return WithFile(Path.Join(top, GitFolder, "info", "exclude"), top, personal);
    }

    // The file that core.excludesFile names, where the last setting wins.
    private string PersonalFile(string top)
    {
        var config = environment.Variable("XDG_CONFIG_HOME") ?? Path.Join(environment.Home, ".config");
        string[] settings =
        [
            Path.Join(config, "git", "config"),
            Path.Join(environment.Home, ".gitconfig"),
            Path.Join(top, GitFolder, "config"),
        ];
        var chosen = Path.Join(config, "git", "ignore");
        foreach (var line in settings.SelectMany(LinesOf))
        {
            var parts = line.Split('=', 2, StringSplitOptions.TrimEntries);
            if (parts is [var key, var value] && key.Equals("excludesFile", StringComparison.OrdinalIgnoreCase))
                chosen = value.Trim('"');
        }

        return chosen.StartsWith("~/", StringComparison.Ordinal) ? environment.Home + chosen[1..] : Path.Combine(top, chosen);
    }

    private void Walk(string folder, Rules? rules, List<string> found)
    {
        try
        {
            var entries = FileCalls.Current.EntriesIn(folder);
            if (entries.Exists(entry => entry.Name == GitFolder))
                rules = RulesOfRepository(folder);
            if (entries.Exists(entry => entry.Name == IgnoreFile))
                rules = WithFile(Path.Join(folder, IgnoreFile), folder, rules);
            foreach (var (name, listedKind) in entries)
            {
                var path = Path.Join(folder, name);
                var isFolder = (listedKind == Kind.None ? FileSystem.StatOf(path).Kind : listedKind) == Kind.Folder;
                if (name is GitFolder or ".hg" or ".jj" or ".svn" || path == stateFolder || IsIgnored(path, isFolder, rules))
                {
                    OnIgnored?.Invoke(path);
                    continue;
                }

                if (isFolder)
                    Walk(path, rules, found);
                else
                    found.Add(path);
            }
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            // The folder has just gone, or is not the user's to read.
        }
    }

    private sealed record Rules(string Folder, List<string> Patterns, Rules? Outer);
}
