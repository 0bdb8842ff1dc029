using Sprk.Diagnostics;
using Sprk.Files;
using Sprk.Platform;

namespace Sprk.Running;

/// <summary>
/// Prints a plan's messages and, at level <c>all</c>, a line for each change, in the order that they were queued.
/// </summary>
internal static class ChangeReport
{
    private const int MaxListed = 50;

    public static void Print(Planner planner, List<Node> changes)
    {
        var run = planner.Run;
        run.Reporter.EndProgress();
        var changed = run.Reporter.Level == MessageLevel.All ? ChangedNodes(planner, changes) : [];
        if (changed.Count > MaxListed)
        {
            run.Reporter.Note(Summary(changed));
            changed.Clear();
        }

        foreach (var (node, print) in planner.PendingReports)
        {
            if (node is not null && changed.Remove(node))
                run.Reporter.Note($"{Verb(node)} {NameOf(node, run)}");
            print?.Invoke();
        }

        run.Environment.Output.Flush();
    }

    /// <summary>The nodes that have a pending report and are one of the changes, or are inside a folder that is.</summary>
    private static HashSet<Node> ChangedNodes(Planner planner, List<Node> changes)
    {
        if (changes.Count == 0)
            return [];
        var topChanges = changes.ToHashSet();
        bool IsChanged(Node node) => topChanges.Contains(node) || (node.Parent is { IsChanged: true } parent && IsChanged(parent));
        return planner.PendingReports.Select(report => report.Node).OfType<Node>().Where(IsChanged).ToHashSet();
    }

    /// <summary>Such as "create 60 paths, remove 1 path".</summary>
    private static string Summary(HashSet<Node> changed)
    {
        List<string> parts = [];
        foreach (var (verb, count) in changed.CountBy(Verb))
            parts.Add($"{verb} {Phrases.Count(count, "path")}");
        return string.Join(", ", parts);
    }

    private static string NameOf(Node node, Run run)
    {
        var name = run.Environment.Shown(node.Path) + (node.Kind == Kind.Folder ? "/" : "");
        return run.Environment.Error.IsTerminal ? ControlCharacters.ReplaceInName(run.Reporter.Hide(name)) : name;
    }

    private static string Verb(Node node)
    {
        if (node.Kind == Kind.None)
            return "remove";
        return node.Was.Exists ? "change" : "create";
    }
}
