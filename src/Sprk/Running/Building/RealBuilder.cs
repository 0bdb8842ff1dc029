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

    private Consent Consent => field ??= new(Run, path => transaction?.Created(path) == true);

    private Transaction Transaction =>
        transaction ??= new(new(Run.Hooks.StateFolder, Run.Environment.Disk), () => RunLabels.Of(Run), () => Run.Cancellation)
        {
            Force = Run.Options.IsForced,
            Command = Run.Hooks.UndoCommand,
            Progress = Run.Reporter.Progress("writing"),
        };

    public override void RunCommand(Command command, Action execute)
    {
        var planner = command.Changes.Count == 0 ? null : NewPlanner();
        var watched = command
            .Changes.ConvertAll(target => planner!.Find(target))
            .ConvertAll(node =>
            {
                while (node.Parent is { Kind: Kind.None } missing)
                    node = missing;
                return node.Path;
            });
        if (watched.Count > 0)
            Run.Environment.Interruption.Listen();
        (watched.Count > 0 ? Transaction : transaction)?.BeforeCommand(watched);
        hasRunCommand = true;
        execute();
        transaction?.AfterCommand();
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
                Tell(report, transaction.Command);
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

    public override void Dispose()
    {
        transaction?.Dispose();
        base.Dispose();
    }

    protected override void Build(List<Effect> effects)
    {
        var first = effects.FindIndex(effect => effect is BarrierEffect);
        if (first >= 0 && effects.FindLastIndex(effect => effect is FileEffect) > first)
            Rehearse(effects);
        for (var start = 0; start < effects.Count; start++)
        {
            var end = effects.FindIndex(start, effect => effect is BarrierEffect) is >= 0 and var found ? found : effects.Count;
            if (end > start)
                Apply(effects[start..end]);
            if ((start = end) < effects.Count)
                effects[end].AtPlace(() => Pass(effects[end]));
        }
    }

    private void Tell(RollbackReport report, string command)
    {
        Run.Reporter.Tell(
            $"Rolled back this run's file changes; '{command} --redo' brings them back."
                + (hasRunCommand ? " What its commands did elsewhere stays." : "")
        );
        if (hasRunCommand && report.Work.Count > 0)
            Run.Reporter.Tell($"That took what may be your own work, which the journal keeps until then:{Listed(report.Work)}");
        if (report.Left.Count > 0)
            Run.Reporter.Tell($"It left what another run has written since:{Listed(report.Left)}");
    }

    private string Listed(List<string> paths) => History.Listed(paths.ConvertAll(Run.Environment.Shown));

    private Planner NewPlanner() => new(Run, new(), additions.Copy(), Consent.Keeps);

    // Plans what comes after commands too, only to ask and to refuse before the first write.
    private void Rehearse(List<Effect> effects)
    {
        var planner = NewPlanner();
        var isPastCommand = false;
        foreach (var effect in effects)
        {
            isPastCommand |= effect is CommandEffect or ActionEffect;
            try
            {
                if (effect is FileEffect change)
                    Plan(change, planner);
            }
            catch (SprkException failure) when (isPastCommand && CommandMayFix(failure)) { }
        }

        Run.Environment.Interruption.Listen();
        using (Transaction.Lock())
            Admit(planner);
        Consent.Ask(Consent.Needed(planner.Plan));
    }

    // Also for files that would stay as they are: the same line typed again after a crash must not look like a success.
    private void Admit(Planner planner) => Transaction.Admit(planner.Plan.Touched().ConvertAll(node => node.Path));

    private void Apply(List<Effect> effects)
    {
        var changesFiles = effects.Exists(effect => effect is FileEffect);
        if (changesFiles)
            Run.Environment.Interruption.Listen();
        while (true)
        {
            List<Node> undecided;
            using (var turn = changesFiles ? Transaction.Lock() : null)
            {
                var planner = changesFiles ? NewPlanner() : new(Run, new(), additions, _ => false);
                effects.ForEach(effect => PlanOrFill(effect, planner));
                if (changesFiles)
                    Admit(planner);
                if ((undecided = changesFiles ? Consent.Needed(planner.Plan) : []).Count == 0)
                {
                    var changes = changesFiles ? planner.Plan.Changes() : [];
                    if (changes.Count > 0)
                        Transaction.Apply(changes);
                    turn?.Dispose();
                    additions = planner.Additions;
                    newPlaces.AddRange(planner.NewPlaces);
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

        var (message, text) = ((MessageEffect)effect, "");
        effect.AtPlace(() => text = message.Text());
        planner.PendingReports.Add(
            (
                null,
                message.NoteLevel is { } level
                    ? () => Run.Reporter.Note(LineEndings.LessLast(text), level)
                    : () => Run.Environment.Output.Write(text)
            )
        );
    }

    private void Pass(Effect barrier)
    {
        Run.Cancellation.ThrowIfCancellationRequested();
        if (barrier is CommandEffect { Command: var command })
        {
            RunCommand(command, () => command.Execute());
        }
        else if (barrier is ActionEffect action)
        {
            Run.Environment.Interruption.Listen();
            Run.Environment.Output.Flush();
            transaction?.BeforeCommand([]);
            action.Work();
        }
        else
        {
            transaction?.Commit();
        }
    }
}
