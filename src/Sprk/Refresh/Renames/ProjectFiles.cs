using Sprk.Files;
using Sprk.Platform;
using Sprk.Running;
using Sprk.Surroundings;

namespace Sprk.Refresh;

/// <summary>The project's files on disk, by their paths from its root.</summary>
internal sealed class ProjectFiles(Run run, string root, List<RecordedRun> runs)
{
    private readonly string top = FileSystem.Real(root);
    private readonly HashSet<string> claimed = [.. runs.SelectMany(one => one.Files.Keys.Select(one.PlaceOf))];

    private List<string> Unignored => field ??= ListUnignored();

    /// <summary>A text file of the project, or null if it has none there.</summary>
    public static string? TextOf(string root, string path)
    {
        var node = new Plan().Find(Target.Of(root, path).Full, follow: true);
        return node.Kind == Kind.File ? BaseFile.Of(node).Text : null;
    }

    public bool Has(string path) => FileSystem.Exists(Path.Join(top, path));

    /// <summary>Takes note that a file is a generated one under another name, so that no other is taken for it.</summary>
    public void Claim(string path) => claimed.Add(path);

    /// <summary>The files that no run generated and that git does not ignore, less a tool's own templates.</summary>
    public List<string> OwnFiles(IEnumerable<string> templates)
    {
        var inside = templates.Select(FileSystem.Real).Where(path => path != top && Paths.Holds(top, path)).ToList();
        bool IsTemplate(string path) => inside.Exists(template => Paths.Holds(template, Paths.Full(top, path)));
        return Unignored.FindAll(path => !claimed.Contains(path) && !IsTemplate(path));
    }

    /// <summary>Reads the files one by one, passing over those that are too large or cannot be read.</summary>
    public IEnumerable<KeyValuePair<string, BaseFile>> Read(List<string> paths, long largest)
    {
        foreach (var path in paths)
        {
            if (TryRead(path, largest) is { } file)
                yield return new(path, file);
        }
    }

    private BaseFile? TryRead(string path, long largest)
    {
        try
        {
            var node = new Plan().Find(Path.Join(top, path), follow: false);
            var isCandidate = node.Kind == Kind.Link || (node.Kind == Kind.File && node.Was.Size <= largest);
            return isCandidate ? BaseFile.Of(node) : null;
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }

    private List<string> ListUnignored()
    {
        var unignored = new UnignoredFiles(run.Environment, Path.Join(top, ".sprk"));
        var all = unignored.Under(top).ConvertAll(path => Paths.Relative(top, path));

        // A folder with a record of its own is another project.
        const string InnerRecord = "/" + RecordFile.Record;
        var projects = all.Where(path => path.EndsWith(InnerRecord, StringComparison.Ordinal))
            .Select(path => path[..^InnerRecord.Length])
            .ToList();
        all.RemoveAll(path => projects.Exists(project => FolderMoves.IsUnder(path, project)));
        all.RemoveAll(path => path.EndsWith(Reconciler.NewVersionSuffix, StringComparison.Ordinal));
        OrdinalOrder.Sort(all);
        return all;
    }
}
