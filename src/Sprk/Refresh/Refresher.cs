using Sprk.Diagnostics;
using Sprk.Files;
using Sprk.Running;
using Sprk.Text;

namespace Sprk.Refresh;

/// <summary><c>--refresh</c>: runs each recorded run again with today's tool, and merges what changed into the project.</summary>
internal sealed class Refresher(Frame frame)
{
    private readonly Run run = frame.Run;
    private readonly Dictionary<string, string> secrets = [];

    public void Perform()
    {
        var root = Paths.Upward(run.Inputs.Folder).FirstOrDefault(folder => Path.Exists(Path.Join(folder, RecordFile.Record)))
            ?? throw new SprkException(
                Codes.NotFound,
                $"there is no {RecordFile.Record} here or above",
                hint: "a tool writes one with the step @record"
            );
        var recorded = RecordFile.Read(new(), root);
        recorded.ForEach(old => Reconciler.RefuseMarkers(old, root));
        foreach (var name in run.Options.Answers.Keys)
            RefuseAmbiguous(name, recorded);
        var updates = recorded.ConvertAll(old => Update(old, root));
        var answerable = updates.SelectMany(update => update.Names).ToList();
        if (run.Options.Answers.Keys.Except(answerable).FirstOrDefault() is { } unknown)
            throw new SprkException(
                Codes.Usage,
                $"no recorded run has a question or argument '{unknown}'",
                hint: Suggestion.For(unknown, answerable)
            );
        List<Fault> conflicts = [];
        frame.QueueChange(planner =>
        {
            var reconciler = new Reconciler(planner, root);
            RecordFile.Write(planner, root, Plan(updates, reconciler));
            conflicts = reconciler.Conflicts;
        });
        run.Builder.Level = MessageLevel.All;
        run.Builder.Build();
        conflicts.ForEach(run.Reporter.Show);
        if (updates.TrueForAll(update => update.IsEmpty))
            run.Reporter.Tell("The project is up to date.");
        run.State.Status = conflicts.Count > 0 && !run.Options.IsDryRun ? 1 : 0;
    }

    // Edits go first, so that a merge finds in the project what the later runs would put there today.
    private static List<RecordedRun> Plan(List<RunUpdate> updates, Reconciler reconciler)
    {
        List<ForeignEdit> EditsFrom(int first) => [.. updates.Skip(first).SelectMany(update => update.Edits)];
        var edits = updates.ConvertAll(update => update.EditsFor(reconciler));
        var wanted = EditsFrom(0);
        edits.ForEach(update => update.Start(wanted));
        var runs = updates.Select((update, at) => update.PlanFiles(reconciler, EditsFrom(at + 1))).ToList();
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

    private RunUpdate Update(RecordedRun old, string root)
    {
        var tool = run.Hooks.Recall(old.Tool, root, run.Tool);
        if (tool.Faults.Count > 0)
            throw new SprkException(tool.Faults);
        run.Hooks.RequireTrust(tool, run.Options);
        return new(run, tool, old, root, Secret, secrets);
    }

    private string Secret(string name)
    {
        if (secrets.TryGetValue(name, out var known))
            return known;
        var value = SecretFromEnvironment(name) ?? AskForSecret(name);
        secrets[name] = value;
        return value;
    }

    private string? SecretFromEnvironment(string name)
    {
        var isVariable = name.StartsWith(Replay.FromEnvironment, StringComparison.Ordinal);
        return isVariable ? run.Environment.Variable(name[Replay.FromEnvironment.Length..]) : null;
    }

    private string AskForSecret(string name)
    {
        var question = $"The secret '{name}' is not recorded. What is it?";
        var answer = run.Questions.Ask(name, question, new(new() { Secret = true }, null, ""), null);
        return Values.Text(answer);
    }
}
