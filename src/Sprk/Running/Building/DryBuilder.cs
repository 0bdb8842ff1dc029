using Sprk.Arguments;
using Sprk.Diagnostics;
using Sprk.Files;
using Sprk.Platform;
using Sprk.Text;

namespace Sprk.Running;

/// <summary>Builds one plan for the whole run, lists what else would happen, and prints the plan as a patch.</summary>
internal sealed class DryBuilder(Run run) : Builder(run)
{
    private readonly Planner planner = new(run, new(), new(), _ => false);
    private readonly List<(string Kind, string Text)> listed = [];
    private bool isPastCommand;

    public override bool MaySkip => !Run.Options.Adopts;

    public override void Conclude(int status)
    {
        var onlyShows = Run.Request.Actions.TrueForAll(use => use.BuiltIn is { Kind: not BuiltInKind.Refresh });
        if (status != 0 || (onlyShows && planner.Plan.Touched().Count + listed.Count == 0))
            return;
        var changes = planner.Plan.Changes();
        var files = FileChange.Under(changes);
        var top = FileSystem.GitTop(Run.Environment.Folder) ?? Run.Environment.Folder;
        foreach (var folder in changes.SelectMany(EmptyFolders))
            List("folder", Run.Environment.Shown(folder.Path));
        if (Run.Options.PrintsJson)
            PrintJson(files, top);
        else
            PrintPatch(files, top);
    }

    protected override void Build(List<Effect> effects)
    {
        foreach (var effect in effects)
        {
            isPastCommand |= effect is CommandEffect or ActionEffect;
            if (effect is BarrierEffect)
                planner.CaseChanges.EndBatch();
            if (effect is FileEffect change)
                TryPlan(change);
            else if (effect is SkippableEffect skippable)
                BuildIfStale(skippable);
            else
                effect.AtPlace(() => List(effect));
        }
    }

    protected override void BuildEarly(List<Effect> effects, string step, SourceRange place)
    {
        Build(effects);
        List("stop", $"{Where(place)}{step} needs the work before it to be done");
        IsStopped = true;
        throw new DryRunStop();
    }

    private static IEnumerable<Node> EmptyFolders(Node node)
    {
        if (node.Kind != Kind.Folder)
            return [];
        var hasChildren = node.PlannedChildren.Any(child => child.Kind != Kind.None);
        return hasChildren ? node.PlannedChildren.SelectMany(EmptyFolders) : [node];
    }

    // After work that was only shown, there is no telling what the sources would hold.
    private void BuildIfStale(SkippableEffect task)
    {
        var isDiskCurrent = !isPastCommand && planner.Plan.Changes().Count == 0;
        if (isDiskCurrent && new SkipCheck(task).IsUpToDate())
            List("skip", $"{task.Frame.Use.Option.Flag}, which is up to date");
        else
            Build(task.Effects);
    }

    private void TryPlan(FileEffect change)
    {
        try
        {
            Plan(change, planner);
        }
        catch (SprkException failure) when (isPastCommand && CommandMayFix(failure))
        {
            var message = failure.Fault.Message.Replace($"'{Run.Environment.Folder}{Path.DirectorySeparatorChar}", "'");
            List("later", $"{Where(change.Place)}{message}");
        }

        if (!Run.Options.PrintsJson)
            planner.PendingReports.ForEach(report => report.Print?.Invoke());
        planner.PendingReports.Clear();
    }

    private string Where(SourceRange place) =>
        place.Source is null ? "" : $"{FaultView.PathOf(place.Source, Run.Environment.Folder)}:{place.Line}: ";

    private void List(Effect effect)
    {
        if (effect is MessageEffect message && IsShown(message))
            List(message.NoteLevel is null ? "say" : "note", LineEndings.WithoutFinal(message.Text()));
        else if (effect is ServiceEffect service)
            List("start", service.Command.Describe());
        else if (effect is CommandEffect { Command: var command })
            List("run", command.Describe());
        else if (effect is ActionEffect action)
            List("action", action.Description);
    }

    private bool IsShown(MessageEffect message) =>
        message.NoteLevel is not { } level || (Run.Reporter.Forced ?? level) == MessageLevel.All;

    private void List(string kind, string text)
    {
        listed.Add((kind, Run.Reporter.Hide(text)));
        if (Run.Options.PrintsJson)
            return;
        Run.Reporter.Tell(
            kind switch
            {
                "note" => text,
                "action" => $"would {text}",
                "folder" => $"would create the empty folder: {text}",
                "later" => $"not shown, as it depends on a command: {text}",
                "stop" => $"the dry run stops here: {text}",
                _ => $"would {kind}: {text}",
            }
        );
    }

    private void PrintPatch(List<FileChange> files, string top)
    {
        files.ForEach(PatchView.For(Run.Environment.Output, top, Run.Reporter.Hidden).Write);
        if (files.Exists(file => !Paths.Holds(top, file.Path)))
            Run.Reporter.Tell("some paths are outside this folder, so git apply needs --unsafe-paths");
    }

    private void PrintJson(List<FileChange> files, string top)
    {
        OrderedDictionary<string, object?> Describe(FileChange file) =>
            new()
            {
                ["path"] = Run.Reporter.Hide(Paths.Relative(top, file.Path)),
                ["action"] = file.Verb,
                ["diff"] = PatchView.TextOf(file, top, Run.Reporter.Hidden),
            };
        Run.Environment.Output.Write(
            JsonText.Indented(
                new OrderedDictionary<string, object?>
                {
                    ["format"] = 1,
                    ["top"] = top,
                    ["changes"] = files.ConvertAll(Describe),
                    ["effects"] = listed.ConvertAll(effect => new OrderedDictionary<string, object?>
                    {
                        ["kind"] = effect.Kind,
                        ["text"] = effect.Text,
                    }),
                    ["complete"] = !listed.Exists(effect => effect.Kind is "later" or "stop"),
                }
            )
        );
    }
}
