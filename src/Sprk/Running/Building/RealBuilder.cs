using Sprk.Diagnostics;
using Sprk.Files;
using Sprk.Platform;
using Sprk.Text;

namespace Sprk.Running;

/// <summary>Builds for real: each stretch of file changes is planned whole and applied through the journal.</summary>
internal sealed class RealBuilder(Run run) : Builder(run)
{
    private readonly List<string> newPlaces = [];
    private Transaction? transaction;
    private Additions additions = new();
    private bool hasRunCommand;
    private bool isWatchingCommand;

    private Consent Consent => field ??= new(Run, path => transaction?.Created(path) == true);

    private Transaction Transaction =>
        transaction ??= new(new(Run.Hooks.StateFolder, Run.Environment.Disk), () => RunLabels.Of(Run), () => Run.Cancellation)
        {
            Force = Run.Options.IsForced,
            Command = Run.Hooks.UndoCommand,
            Progress = Run.Reporter.Progress("writing"),
        };

    public override bool IsReal => !Run.Options.Adopts;

    public override void RunCommand(Command command, Action execute)
    {
        hasRunCommand = true;
        Run.Narrator?.HasActed = true;
        if (command.Changes.Count == 0)
        {
            transaction?.BeforeCommand([]);
            execute();
            return;
        }

        AwaitJournal();
        var watched = PathsToWatch(command);
        Run.Environment.Interruption.Listen();
        Transaction.BeforeCommand(watched);
        isWatchingCommand = true;
        try
        {
            execute();
        }
        finally
        {
            isWatchingCommand = false;
        }

        Transaction.AfterCommand();
        var changed = command.Scope.Task.Lane.ChangedPaths;
        changed?.AddRange(watched.SelectMany(FileSystem.Tree).Select(entry => entry.Path).Concat(watched));
    }

    public override bool HasKept(string path) => Consent.Keeps(path);

    public override void Finish()
    {
        transaction?.Finish();
        hasRunCommand = false;
        foreach (var place in newPlaces)
        {
            try
            {
                Run.Hooks.Entered(place);
            }
            catch (Exception failure) when (failure is SprkException or IOException or UnauthorizedAccessException)
            {
                Run.Reporter.Tell(
                    $"{Run.Hooks.Command}: the folder was not added to the places: {SprkException.From(failure).Fault.Message}"
                );
            }
        }

        newPlaces.Clear();
    }

    public override void Abandon()
    {
        base.Abandon();
        Run.Environment.Interruption.EndCommandsIfAsked();
        if (transaction is null)
            return;
        try
        {
            if (Run.Options.KeepsChangesOnFailure)
                Finish();
            else if (transaction.RollBack() is { } report)
                ReportRollback(report, transaction.Command);
        }
        catch (Exception failure)
        {
            transaction.Dispose();
            var fault = SprkException.From(failure).Fault;
            Run.Reporter.Show(
                fault with
                {
                    Message = $"the rollback stopped: {fault.Message}",
                    Hint = $"mend that, then run '{transaction.Command} --undo' to finish it",
                }
            );
        }

        newPlaces.Clear();
        additions = new();
    }

    public override void Conclude(int status)
    {
        // A refresh with conflicts ends without an exception, but must not read as a success.
        if (status == 0 && Run.State.Status == 0)
            Run.Narrator?.Conclude();
    }

    public override void Dispose()
    {
        transaction?.Dispose();
        base.Dispose();
    }

    protected override void Build(List<Effect> effects)
    {
        var firstBarrier = effects.FindIndex(effect => effect is BarrierEffect);
        if (firstBarrier >= 0 && effects.FindLastIndex(effect => effect is FileEffect) > firstBarrier)
            Rehearse(effects);
        var start = 0;
        while (start < effects.Count)
        {
            var barrier = effects.FindIndex(start, effect => effect is BarrierEffect);
            var end = barrier >= 0 ? barrier : effects.Count;
            if (end > start)
                Apply(effects[start..end]);
            if (barrier >= 0)
                effects[barrier].AtPlace(() => PerformBarrier(effects[barrier]));
            start = end + 1;
        }
    }

    // The journal holds the snapshot of one command at a time, and nothing may be written beside it.
    private void AwaitJournal()
    {
        Run.Lanes.WaitUntil(() => !isWatchingCommand);
        Run.Cancellation.ThrowIfCancellationRequested();
    }

    private List<string> BuildAndListPaths(List<Effect> effects, Lane lane)
    {
        var outer = lane.ChangedPaths;
        List<string> paths = [];
        lane.ChangedPaths = paths;
        try
        {
            Build(effects);
        }
        finally
        {
            lane.ChangedPaths = outer;
        }

        outer?.AddRange(paths);
        return paths;
    }

    private void StartService(ServiceEffect effect)
    {
        var service = new Service(Run, effect.Use, effect.Readiness, effect.Place);
        Run.Cleanups.Add(service.Dispose);
        Run.Cleanups.HasServices = true;
        RunCommand(effect.Command, () => service.Start(effect.Command, effect.Task!.Lane));
    }

    private void Say(string text, TaskState task)
    {
        Run.Narrator?.HasActed = true;
        if (!task.Lane.IsSide)
        {
            Run.Environment.Output.Write(text);
            return;
        }

        var output = Run.Environment.Output;
        using var lines = Run.Labels.Open(task.Use, output);
        lines.Write(StrayBytes.Encode(output.IsTerminal ? ControlCharacters.ReplaceAllButColours(text) : text));
    }

    private List<string> PathsToWatch(Command command)
    {
        var planner = NewPlanner();
        return command.Changes.ConvertAll(target => planner.Find(target)).ConvertAll(OutermostMissingPath);
    }

    // A command that creates a path also creates the folders that are missing above it.
    private static string OutermostMissingPath(Node node)
    {
        while (node.Parent is { Kind: Kind.None } missing)
            node = missing;
        return node.Path;
    }

    private void ReportRollback(RollbackReport report, string command)
    {
        Run.Reporter.Tell(
            $"Rolled back this run's file changes; '{command} --redo' brings them back."
                + (hasRunCommand ? " What its commands did elsewhere stays." : "")
        );
        if (hasRunCommand && report.Work.Count > 0)
        {
            var files = FoldedPaths.Listed(report.Work.ConvertAll(Run.Environment.Shown));
            Run.Reporter.Tell($"That took what may be your own work, which the journal keeps until then:{files}");
        }

        if (report.Left.Count > 0)
            Run.Reporter.Tell($"It left what another run has written since:{Listed(report.Left)}");
    }

    private string Listed(List<string> paths) => History.Listed(paths.ConvertAll(Run.Environment.Shown));

    private Planner NewPlanner() => new(Run, new(), additions.Copy(), Consent.Keeps);

    // Plans every change, even those after commands, so that questions and refusals come before the first write.
    private void Rehearse(List<Effect> effects)
    {
        var planner = NewPlanner();
        var isPastCommand = false;
        foreach (var effect in effects)
        {
            isPastCommand |= effect is CommandEffect or ActionEffect or SkippableEffect;
            if (effect is BarrierEffect)
                planner.CaseChanges.EndBatch();
            try
            {
                if (effect is FileEffect change)
                    Plan(change, planner);
            }
            catch (SprkException failure) when (isPastCommand && CommandMayFix(failure)) { }
        }

        Run.Environment.Interruption.Listen();
        using (Transaction.Lock())
            RefuseUnfinishedRuns(planner);
        Consent.Ask(Consent.FilesToAskAbout(planner.Plan));
    }

    // Unchanged files are checked too, so that repeating a command after a crash does not look like a success.
    private void RefuseUnfinishedRuns(Planner planner) =>
        Transaction.RefuseUnfinishedRuns(planner.Plan.Touched().ConvertAll(node => node.Path));

    private void Apply(List<Effect> effects)
    {
        var changesFiles = effects.Exists(effect => effect is FileEffect);
        if (changesFiles)
        {
            Run.Environment.Interruption.Listen();
            AwaitJournal();
        }

        while (true)
        {
            List<Node> undecided;
            using (var journalLock = changesFiles ? Transaction.Lock() : null)
            {
                var planner = changesFiles ? NewPlanner() : new(Run, new(), additions, _ => false);
                effects.ForEach(effect => PlanOrFill(effect, planner));
                if (changesFiles)
                    RefuseUnfinishedRuns(planner);
                undecided = changesFiles ? Consent.FilesToAskAbout(planner.Plan) : [];
                if (undecided.Count == 0)
                {
                    effects[0].Task!.Lane.ChangedPaths?.AddRange(planner.Plan.VisitedPaths());
                    var changes = changesFiles ? planner.Plan.Changes() : [];
                    Run.Narrator?.Count(planner, changes);
                    if (changes.Count > 0)
                        Transaction.Apply(changes);
                    journalLock?.Dispose();
                    additions = planner.Additions;
                    newPlaces.AddRange(planner.EnteredFolders);
                    ChangeReport.Print(planner, changes);
                    return;
                }
            }

            // Other runs must not wait while the user thinks, so the plan is made again afterwards.
            Consent.Ask(undecided);
        }
    }

    private void PlanOrFill(Effect effect, Planner planner)
    {
        if (effect is FileEffect change)
        {
            Plan(change, planner);
            return;
        }

        var message = (MessageEffect)effect;
        var text = "";
        effect.AtPlace(() => text = message.Text());
        Action print = message.NoteLevel is { } level
            ? () => Run.Reporter.Note(LineEndings.WithoutFinal(text), level)
            : () => Say(text, effect.Task!);
        planner.PendingReports.Add((null, print));
    }

    private void PerformBarrier(Effect barrier)
    {
        Run.Cancellation.ThrowIfCancellationRequested();
        if (barrier is ServiceEffect service)
        {
            StartService(service);
        }
        else if (barrier is SkippableEffect skippable)
        {
            new SkipCheck(skippable).BuildIfStale(effects => BuildAndListPaths(effects, skippable.Task!.Lane));
        }
        else if (barrier is ReachedEffect reached)
        {
            reached.Reached();
        }
        else if (barrier is CommandEffect { Command: var command })
        {
            RunCommand(command, () => command.Execute());
        }
        else if (barrier is ActionEffect action)
        {
            Run.Environment.Interruption.Listen();
            Run.Environment.Output.Flush();
            Run.Narrator?.HasActed = true;
            transaction?.BeforeCommand([]);
            Run.Lanes.OutOfTurn(action.Work);
        }
        else
        {
            AwaitJournal();
            transaction?.Commit();
        }
    }
}
