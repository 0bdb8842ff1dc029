using Sprk.Files;
using Sprk.Platform;
using Sprk.Running;

namespace Sprk.Refresh;

/// <summary>Works out the record of a run.</summary>
internal static class Recorder
{
    /// <summary>Adds the run that is under way to the record in a root.</summary>
    public static void Plan(Planner planner, string start, string root)
    {
        var run = planner.Run;
        var runs = RecordFile.Read(planner.Plan, root);
        var inputs = RecordedRun.Of(run, run.Hooks.SourceOf(run.Tool, root), start, root, hidesUrlSecrets: true);
        var earlier = runs.Find(inputs.IsSameAs);
        Node Real(string path) => planner.Plan.Find(Path.Join(root, path), follow: false);
        var (recorded, generation, _) = Describe(run, run.Tool, inputs, root, path =>
            earlier?.Files.ContainsKey(path) ?? Real(path) is { Was.Exists: false, Kind: Kind.File }
        );

        bool IsOwn(ForeignEdit edit) =>
            (earlier?.Placed.ContainsKey(edit.Hash) == true || edit.IsAddedBy(planner, root))
            && $"{edit.Placed}" is var text
            && run.Reporter.Hidden.HideGiven(text) == text;
        recorded = recorded with { Placed = Keep(generation.Edits, IsOwn) };
        foreach (var (path, file) in recorded.Files.Where(pair => planner.Kept.Contains(Real(pair.Key).Path)).ToList())
        {
            // The user's own file stayed. If this run was recorded before, what it generated then is still what that file came
            // from.
            var isSame = Real(path).Kind is Kind.File or Kind.Link && BaseFile.Of(Real(path)).HasSameContent(file);
            recorded.Files[path] = isSame
                ? file
                : earlier?.Files.GetValueOrDefault(path) ?? new(null, null, null, false) { IsKept = true };
        }

        RecordFile.Write(
            planner,
            root,
            earlier is null ? [.. runs, recorded] : runs.ConvertAll(one => ReferenceEquals(one, earlier) ? recorded : one)
        );
    }

    /// <summary>The text of the edits that are the tool's own. What holds a stand-in could never be found again, and is left out.</summary>
    public static OrderedDictionary<string, KeptEdit> Keep(List<ForeignEdit> edits, Func<ForeignEdit, bool> isOwn) =>
        new(
            edits
                .Where(edit => edit.Placed?.Text.Contains(Generation.StandInMark, StringComparison.OrdinalIgnoreCase) == false)
                .Where(isOwn)
                .DistinctBy(edit => edit.Hash)
                .Select(edit => KeyValuePair.Create(edit.Hash, new KeptEdit(edit.Path, edit.Placed!)))
        );

    /// <summary>
    /// Generates with stand-ins for secrets, and returns the record, the generation, and one with other stand-ins.
    /// </summary>
    public static (RecordedRun Recorded, Generation Generation, Generation Other) Describe(
        Run run,
        Tool tool,
        RecordedRun inputs,
        string root,
        Func<string, bool> isGenerated
    )
    {
        var generation = new Generation(run, tool, inputs, root, Generation.StandIn, isGenerated);

        // What differs under other stand-ins depends on a secret.
        var other = generation.Replay.HasStandIns
            ? new Generation(run, tool, generation.Inputs, root, name => "other" + Generation.StandIn(name), isGenerated)
            : generation;
        if (generation.Replay.HideDerived(other.Replay, generation.Inputs))
            return Describe(run, tool, generation.Inputs, root, isGenerated);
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
                HasSecret = other != generation && !file.HasSameContent(BaseFile.Of(other.Files[path])),
            };
        }

        // A variable that only a command would have seen is no business of the record's.
        bool IsShown(string value) =>
            generation.Edits.Exists(edit => edit.Placed?.Text.Contains(value, StringComparison.Ordinal) == true)
            || recorded.Files.Any(pair =>
                pair.Key.Contains(value, StringComparison.Ordinal)
                || pair.Value.Text?.Contains(value, StringComparison.Ordinal) == true
            );
        return (
            recorded with
            {
                Variables = new(recorded.Variables.Where(pair => pair.Value is null || IsShown(pair.Value))),
            },
            generation,
            other
        );
    }
}
