using Sprk.Files;
using Sprk.Platform;
using Sprk.Running;
using Sprk.Text;

namespace Sprk.Refresh;

/// <summary><c>--refresh --check</c>: names the files that a refresh would change, from a plan that is thrown away.</summary>
internal static class RefreshCheck
{
    /// <summary>Returns whether the project is behind. A change to the record alone does not make it so.</summary>
    public static bool Report(Planner planner, Reconciler reconciler, string root)
    {
        var run = planner.Run;
        var top = FileSystem.Real(root);
        var changed = planner.Plan.Changes().SelectMany(PathsOf).Select(path => Paths.Relative(top, path));
        var files = changed.Concat(reconciler.Unapplied).Distinct().Order(StringComparer.Ordinal).ToList();
        var isBehind = files.Count + reconciler.Conflicts.Count > 0;
        if (run.Options.PrintsJson)
        {
            var report = new OrderedDictionary<string, object?> { ["behind"] = isBehind, ["files"] = files };
            run.Environment.Output.Write(run.Reporter.Hide(JsonText.Indented(report)));
            return isBehind;
        }

        files.ForEach(file => run.Reporter.Tell(file));
        if (reconciler.Conflicts.Count > 0)
            run.Reporter.Tell("A refresh would have conflicts; --refresh --dry-run shows them.");
        run.Reporter.Tell(isBehind ? "The project is behind its tool; run --refresh." : "The project is up to date.");
        return isBehind;
    }

    private static IEnumerable<string> PathsOf(Node node)
    {
        if (node.Kind == Kind.None && node.Was.Kind == Kind.Folder)
            return FileSystem.Tree(node.Path).Where(entry => entry.Stat.Kind != Kind.Folder).Select(entry => entry.Path);
        return node.Kind == Kind.Folder ? FileChange.Leaves(node).Select(leaf => leaf.Path) : [node.Path];
    }
}
