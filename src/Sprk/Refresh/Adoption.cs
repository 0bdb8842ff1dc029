using Sprk.Diagnostics;
using Sprk.Platform;
using Sprk.Running;

namespace Sprk.Refresh;

/// <summary>Compares a project that is being adopted with what its tool makes.</summary>
internal static class Adoption
{
    private const int MostNamed = 5;

    /// <summary>Whether the project has an edit's text, which then counts as put there by the tool.</summary>
    public static bool Has(ForeignEdit edit, Planner planner, string root)
    {
        var node = planner.Plan.Find(Path.Join(root, edit.Path), follow: true);
        var text = node.Kind == Kind.File ? BaseFile.Of(node).Text : null;
        return text is not null && edit.Placed is { } placed && text.Contains(placed.Text, StringComparison.Ordinal);
    }

    /// <summary>
    /// Refuses a folder that cannot be the project, and otherwise tells what a refresh will take for the user's work.
    /// </summary>
    public static void Review(Planner planner, string root, Generation generation)
    {
        var shownRoot = planner.Run.Environment.Shown(root);
        const string Hint = "check the folder and the arguments; to make a new project, leave out --adopt";
        if (!Directory.Exists(root))
            throw new SprkException(Codes.NotFound, $"there is no folder '{shownRoot}' to adopt", hint: Hint);
        List<string> missing = [];
        List<string> changed = [];
        foreach (var (path, generated) in generation.Files)
        {
            var node = planner.Plan.Find(Path.Join(root, path), follow: false);
            if (node.Kind is not (Kind.File or Kind.Link))
                missing.Add(path);
            else if (!BaseFile.Of(node).HasSameContent(BaseFile.Of(generated)))
                changed.Add(path);
        }

        if (missing.Count > 0 && missing.Count == generation.Files.Count)
            throw new SprkException(Codes.NotFound, $"'{shownRoot}' has none of the tool's files: {Listed(missing)}", hint: Hint);
        var report = planner.Run.Options.IsDryRun ? $"This would adopt '{shownRoot}'." : $"Adopted '{shownRoot}'.";
        if (changed.Count > 0)
            report += $"\nThese count as changed by you: {Listed(changed)}";
        if (missing.Count > 0)
            report += $"\nThese count as deleted by you: {Listed(missing)}";
        planner.PendingReports.Add((null, () => planner.Run.Reporter.Tell(report)));
    }

    private static string Listed(List<string> paths) => Phrases.FirstFew(paths, MostNamed);
}
