using Sprk.Diagnostics;
using Sprk.Files;
using Sprk.Running;

namespace Sprk.Refresh;

/// <summary><c>--refresh</c>: runs each recorded run again with today's tool, and merges what changed into the project.</summary>
internal sealed class Refresher(Frame frame)
{
    private readonly Run run = frame.Run;
    private readonly RefreshSecrets secrets = new(frame.Run);

    public void Perform()
    {
        var root = Paths.Upward(run.Inputs.Folder).FirstOrDefault(folder => Path.Exists(Path.Join(folder, RecordFile.Record)))
            ?? throw new SprkException(
                Codes.NotFound,
                $"there is no {RecordFile.Record} here or above",
                hint: "a tool writes one with the step @record"
            );
        var recorded = RecordFile.Read(new(), root);
        recorded.ForEach(old => ConflictMarkers.Refuse(old, root));
        foreach (var name in run.Options.Answers.Keys)
            RefuseAmbiguous(name, recorded);
        var project = new ProjectFiles(run, root, recorded);
        var restoring = new RestoredPaths(run, root);
        var updates = recorded.ConvertAll(old => Update(old, root, project, restoring));
        restoring.RefuseUnused(updates.SelectMany(update => update.Recorded.Files.Keys));
        var answerable = updates.SelectMany(update => update.Names).ToList();
        if (run.Options.Answers.Keys.Except(answerable).FirstOrDefault() is { } unknown)
            throw new SprkException(
                Codes.Usage,
                $"no recorded run has a question or argument '{unknown}'",
                hint: Suggestion.For(unknown, answerable)
            );
        if (run.Options.ChecksRefresh)
            Check(updates, root);
        else
            Apply(updates, root);
    }

    private static Reconciler ReconcilerFor(List<RunUpdate> updates, Planner planner, string root)
    {
        string PlaceOf(string path) =>
            updates.Select(update => update.Layout.PlaceAfter(path)).FirstOrDefault(place => place is not null) ?? path;
        return new(planner, root) { PlaceOf = PlaceOf };
    }

    private void Check(List<RunUpdate> updates, string root)
    {
        var planner = new Planner(run, new(), new(), keeps: _ => false);
        var reconciler = ReconcilerFor(updates, planner, root);
        Plan(updates, reconciler);
        run.State.Status = RefreshCheck.Report(planner, reconciler, root) ? 1 : 0;
    }

    private void Apply(List<RunUpdate> updates, string root)
    {
        List<Fault> conflicts = [];
        var isAllApplied = true;
        frame.QueueChange(planner =>
        {
            var reconciler = ReconcilerFor(updates, planner, root);
            RecordFile.Write(planner, root, Plan(updates, reconciler));
            conflicts = reconciler.Conflicts;
            isAllApplied = reconciler.Unapplied.Count == 0;
        });
        run.Builder.Level = MessageLevel.All;
        run.Builder.Build();
        conflicts.ForEach(run.Reporter.Show);
        if (isAllApplied && updates.TrueForAll(update => update.IsEmpty))
            run.Reporter.Tell("The project is up to date.");
        run.State.Status = conflicts.Count > 0 && !run.Options.IsDryRun ? 1 : 0;
    }

    // Edits go before merges, so that a merge finds in the project what the later runs would put there today.
    private static List<RecordedRun> Plan(List<RunUpdate> updates, Reconciler reconciler)
    {
        List<ForeignEdit> EditsFrom(int first) => [.. updates.Skip(first).SelectMany(update => update.Edits)];
        foreach (var (from, to) in updates.SelectMany(update => update.Layout.UserRenames))
            reconciler.Tell($"follow {from} to {to}, which looks like your rename of it");
        updates.ForEach(update => update.Layout.PlanMoves(reconciler));
        var edits = updates.ConvertAll(update => update.EditsFor(reconciler));
        var wanted = EditsFrom(0);
        edits.ForEach(update => update.Start(wanted));
        var runs = updates.Select((update, at) => update.PlanFiles(reconciler, EditsFrom(at + 1))).ToList();
        reconciler.RemoveEmptiedFolders();
        return [.. runs.Zip(edits, (recorded, update) => recorded with { Placed = update.Finish() })];
    }

    // One answer for all would turn the runs of several components into one, and drop the files of the others.
    private static void RefuseAmbiguous(string name, List<RecordedRun> recorded)
    {
        var values = recorded.SelectMany(one => one.ValuesOf(name)).Distinct().ToList();
        if (values.Count > 1)
        {
            throw new SprkException(
                Codes.Usage,
                $"the record has several values for '{name}' ({string.Join("; ", values)}), and --answer would change them all",
                hint: $"change the one that you mean in {RecordFile.Record}, then refresh"
            );
        }
    }

    private RunUpdate Update(RecordedRun old, string root, ProjectFiles project, RestoredPaths restoring)
    {
        var tool = run.Hooks.Recall(old.Tool, root, run.Tool);
        if (tool.Faults.Count > 0)
            throw new SprkException(tool.Faults);
        run.Hooks.RequireTrust(tool, run.Options);
        return new(run, tool, old, root, secrets, project, restoring);
    }
}
