using Sprk.Files;
using Sprk.Text;

namespace Sprk.Running;

/// <summary>
/// Prints a stretch's messages and, at level <c>all</c>, a line for each change, in the order that they were queued.
/// </summary>
internal static class ChangeReport
{
    private const int MostListed = 50;

    public static void Print(Planner planner, List<Node> changes)
    {
        var run = planner.Run;
        run.Reporter.EndProgress();
        var tops = run.Reporter.Level == MessageLevel.All ? changes.ToHashSet() : [];
        bool IsChanged(Node? node) =>
            node is not null && (tops.Contains(node) || (node.Parent is { IsChanged: true } parent && IsChanged(parent)));
        var changed = tops.Count == 0 ? [] : planner.PendingReports.Select(told => told.Node).Where(IsChanged).OfType<Node>().ToHashSet();
        if (changed.Count > MostListed)
        {
            run.Reporter.Note(
                string.Join(
                    ", ",
                    changed.CountBy(Verb).Select(count => $"{count.Key} {count.Value} {(count.Value == 1 ? "path" : "paths")}")
                )
            );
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

    private static string NameOf(Node node, Run run)
    {
        var name = run.Environment.Shown(node.Path) + (node.Kind == Kind.Folder ? "/" : "");
        return run.Environment.Error.IsTerminal ? ControlCharacters.ReplaceInName(run.Reporter.Hide(name)) : name;
    }

    private static string Verb(Node node) =>
        node.Kind == Kind.None ? "remove"
        : node.Was.Exists ? "change"
        : "create";
}
