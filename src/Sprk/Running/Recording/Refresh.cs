namespace Sprk.Running;

/// <summary><c>--refresh</c>: runs each recorded run again with today's tool, and merges what changed into the project.</summary>
internal sealed class Refresh(Frame frame)
{
    private readonly Run run = frame.Run;
    private readonly Dictionary<string, string> secrets = [];
    private readonly HashSet<string> answerable = [];

    public void Perform()
    {
        var root = Paths.Upward(run.Folder).FirstOrDefault(folder => Path.Exists(Path.Join(folder, RecordFile.Record)))
            ?? throw new SprkException(Codes.NotFound, $"there is no {RecordFile.Record} here or above", hint: "a tool writes one with the step @record");
        var recorded = RecordFile.Read(new(), root);
        recorded.ForEach(old => Reconciler.RefuseMarkers(old, root));
        var updates = recorded.ConvertAll(old => Update(old, root));
        if (run.Line.Answers.Keys.Except(answerable).FirstOrDefault() is { } unknown)
            throw new SprkException(Codes.Usage, $"no recorded run has a question or argument '{unknown}'", hint: Suggestion.For(unknown, answerable));
        List<string> conflicts = [];
        frame.QueueChange(planner =>
        {
            var reconciler = new Reconciler(planner, root);
            updates.ForEach(update => update.Plan(reconciler, planner));
            RecordFile.Write(planner, root, updates.ConvertAll(update => update.Recorded));
            conflicts = reconciler.Conflicts;
        });
        run.Builder.Level = MessageLevel.All;
        run.Builder.Build();
        conflicts.ForEach(conflict => run.Reporter.Show(new(Codes.Conflict, conflict)));
        run.Status = conflicts.Count > 0 && !run.IsDryRun ? 1 : 0;
    }

    private (RecordedRun Recorded, Action<Reconciler, Planner> Plan) Update(RecordedRun old, string root)
    {
        var tool = run.Host.Recall(old.Tool, root, run);
        if (tool.Faults.Count > 0)
            throw new SprkException(tool.Faults);
        run.Host.Admit(run, tool);
        var (fresh, hidden, secretEdits) = Recorder.Describe(run, tool, old, root, old.Files.ContainsKey);
        answerable.UnionWith(hidden.Replay.Names);
        foreach (var (path, file) in old.Files.Where(pair => pair.Value.IsKept && fresh.Files.ContainsKey(pair.Key)))
            fresh.Files[path] = file;

        // A secret is asked for only if something that holds one has changed.
        var changed = fresh.Files.Where(pair => !(old.Files.TryGetValue(pair.Key, out var was) && was with { HasSecret = pair.Value.HasSecret } == pair.Value)).ToList();
        var edits = hidden.Edits.Index().Where(edit => !old.Edits.Contains(edit.Item.Hash)).ToList();
        var needsSecrets = changed.Exists(pair => pair.Value.HasSecret) || edits.Exists(edit => secretEdits.Contains(edit.Item.Hash));
        var real = needsSecrets ? new(run, tool, hidden.Inputs, root, Secret, old.Files.ContainsKey) : hidden;
        return (fresh with { Tool = run.Host.SourceOf(tool, root) is var source && source.Name == old.Tool.Name && source.File is not null && source.File == old.Tool.File ? old.Tool : source }, (reconciler, planner) =>
        {
            foreach (var (path, was) in old.Files.Where(pair => !fresh.Files.ContainsKey(pair.Key)))
                reconciler.Drop(path, was);
            foreach (var (path, file) in changed.Where(pair => real.Files.ContainsKey(pair.Key)))
                reconciler.Bring(path, old.Files.GetValueOrDefault(path) is { } was ? Reveal(was, file, real.Files[path]) : null, real.Files[path]);
            edits.FindAll(edit => edit.Index < real.Edits.Count).ForEach(edit => real.Edits[edit.Index].Plan(planner));
        }
        );
    }

    // Puts secrets back into an old copy, so that the lines that hold them do not look like the user's changes.
    private BaseFile Reveal(BaseFile was, BaseFile hidden, Node real)
    {
        if (!was.HasSecret || was.Text is null || hidden.Text is null || BaseFile.Of(real).Text is not { } text)
            return was;
        var (before, after) = (hidden.Text.Split('\n'), text.Split('\n'));
        var lines = before.Length == after.Length ? before.Zip(after).DistinctBy(pair => pair.First).ToDictionary() : [];
        string Revealed(string line) => lines.GetValueOrDefault(line) ?? secrets.OrderByDescending(pair => pair.Key.Length).Aggregate(line, (shown, pair) => shown.Replace(Generation.StandIn(pair.Key), pair.Value));
        return was with { Text = string.Join('\n', was.Text.Split('\n').Select(Revealed)) };
    }

    private string Secret(string name) => secrets.TryGetValue(name, out var known) ? known
        : secrets[name] = Values.Text(run.Questions.Ask(name, $"The secret '{name}' is not recorded. What is it?", new(new() { Secret = true }, null, ""), null));
}
