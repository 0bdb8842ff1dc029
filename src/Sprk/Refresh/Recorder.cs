using Sprk.Files;
using Sprk.Platform;
using Sprk.Running;

namespace Sprk.Refresh;

/// <summary>Works out the record of a run.</summary>
internal static class Recorder
{
    /// <summary>Queues the record, to be written in the frame's root once every task has run.</summary>
    public static void Queue(Frame frame)
    {
        if (!frame.Run.Modules.IsEmpty)
            throw ModuleRuns.RecordError(frame.Place);
        var start = frame.StartRoot;
        var root = frame.Root;
        if (frame.Run.Inputs.ReachRecordStep(root))
            frame.Queue(new FileEffect(planner => Plan(planner, start, root)) { IsLate = true, IsRecord = true });
    }

    /// <summary>Adds the run that is under way to the record in a root.</summary>
    public static void Plan(Planner planner, string start, string root)
    {
        var run = planner.Run;
        var runs = RecordFile.Read(planner.Plan, root);
        var inputs = RecordedRun.Of(run, run.Hooks.SourceOf(run.Tool, root), start, root, hidesUrlSecrets: true);
        var earlier = runs.Find(inputs.IsSameAs);
        Node NodeAt(string path) => planner.Plan.Find(Path.Join(root, path), follow: false);
        bool IsGenerated(string path)
        {
            if (earlier is not null)
                return earlier.Files.ContainsKey(path);
            return NodeAt(path) is { Was.Exists: false, Kind: Kind.File };
        }

        bool IsOwn(ForeignEdit edit)
        {
            var wasPlacedEarlier = earlier is not null && earlier.Placed.ContainsKey(edit.Hash);
            var isAdopted = run.Options.Adopts && Adoption.Has(edit, planner, root);
            if (!wasPlacedEarlier && !isAdopted && !edit.IsAddedBy(planner, root))
                return false;
            var text = $"{edit.Placed}";
            var hasSecret = run.Reporter.Hidden.HideGiven(text) != text;
            return !hasSecret;
        }

        var (recorded, generation, _) = Generate(run, run.Tool, inputs, root, IsGenerated, inputs.Files);

        RecordedRun GenerateFrom(RecordedRun other) => Generate(run, run.Tool, other, root, IsGenerated, inputs.Files).Recorded;

        // What a generator does with a value cannot be seen, so with one, every value stays in the record.
        if (!generation.Replay.HasGenerators)
            recorded = new IgnoredValues(new(planner.Plan, root), GenerateFrom).LeaveOut(recorded);
        recorded = recorded with { Placed = OwnEdits(generation.Edits, IsOwn) };
        if (run.Options.Adopts)
            Adoption.Review(planner, root, generation);
        var keptFiles = recorded.Files.Where(pair => planner.Kept.Contains(NodeAt(pair.Key).Path)).ToList();
        foreach (var (path, file) in keptFiles)
        {
            // The user's own file stayed. If this run was recorded before, what it generated then is still what that file came
            // from.
            var node = NodeAt(path);
            var isSame = node.Kind is Kind.File or Kind.Link && BaseFile.Of(node).HasSameContent(file);
            if (!isSame)
                recorded.Files[path] = earlier?.Files.GetValueOrDefault(path) ?? new(null, null, null, false) { IsKept = true };
        }

        RecordedRun Updated(RecordedRun one) => ReferenceEquals(one, earlier) ? recorded : one;
        RecordFile.Write(planner, root, earlier is null ? [.. runs, recorded] : runs.ConvertAll(Updated));
    }

    /// <summary>
    /// The text of the edits that are the tool's own. Text that holds a stand-in could never be found again, and is left out.
    /// </summary>
    public static OrderedDictionary<string, RecordedEdit> OwnEdits(List<ForeignEdit> edits, Func<ForeignEdit, bool> isOwn) =>
        new(
            edits
                .Where(edit => edit.Placed?.Text.Contains(StandIns.Mark, StringComparison.OrdinalIgnoreCase) == false)
                .Where(isOwn)
                .DistinctBy(edit => edit.Hash)
                .Select(edit => KeyValuePair.Create(edit.Hash, new RecordedEdit(edit.Path, edit.Placed!)))
        );

    /// <summary>
    /// Generates with stand-ins for secrets, and returns the record, the generation, and one with other stand-ins.
    /// </summary>
    public static (RecordedRun Recorded, Generation Generation, Generation Other) Generate(
        Run run,
        Tool tool,
        RecordedRun inputs,
        string root,
        Func<string, bool> isGenerated,
        IReadOnlyDictionary<string, BaseFile> earlier
    )
    {
        var generation = Generation.Of(run, tool, inputs, root, StandIns.For, isGenerated, earlier);

        if (run.Options.IsRefresh && CarriedRandoms.Carry(inputs, generation))
            generation = Generation.Of(run, tool, generation.Inputs, root, StandIns.For, isGenerated, earlier);

        // What differs under other stand-ins depends on a secret.
        string OtherStandIn(string name) => "other" + StandIns.For(name);
        var other = generation.Replay.HasStandIns
            ? Generation.Of(run, tool, generation.Inputs, root, OtherStandIn, isGenerated, generation.BaseFiles)
            : generation;
        if (generation.Replay.HideDerived(other.Replay, generation.Inputs))
            return Generate(run, tool, generation.Inputs, root, isGenerated, earlier);
        var recorded = generation.Inputs with
        {
            Files = new(StringComparer.Ordinal),
            Edits = [.. generation.Edits.Select(edit => edit.Hash).Distinct()],
        };
        foreach (var (path, node) in generation.Files.Where(pair => other.Files.ContainsKey(pair.Key)))
        {
            var file = BaseFile.Of(node);
            var text = file.Text is null ? null : run.Reporter.Hidden.HideGiven(file.Text);
            recorded.Files[path] = file with
            {
                Text = text,
                IsKept = node.IsMadeOnce,
                HasSecret = other != generation && !file.HasSameContent(BaseFile.Of(other.Files[path])),
            };
        }

        // Only a variable whose value shows in a path, a file or an edit is recorded, not one that only a command sees.
        bool IsShown(string value) =>
            generation.Edits.Exists(edit => edit.Placed?.Text.Contains(value, StringComparison.Ordinal) == true)
            || recorded.Files.Any(pair =>
                pair.Key.Contains(value, StringComparison.Ordinal)
                || pair.Value.Text?.Contains(value, StringComparison.Ordinal) == true
            );
        var variables = recorded.Variables.Where(pair => pair.Value is null || IsShown(pair.Value));
        return (recorded with { Variables = new(variables) }, generation, other);
    }
}
