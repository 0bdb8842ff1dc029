using Sprk.Arguments;
using Sprk.Checking;
using Sprk.Platform;
using Sprk.Surroundings;

namespace Sprk.Running;

/// <summary>The order of a run.</summary>
internal static class Stages
{
    public static int Perform(Run run)
    {
        // The runs of the tool and of each module whose options are in use. Built-in options alone have none, and so no stages.
        var parts = Prepare(run, run.Request.Actions.Exists(use => use.BuiltIn is null), isTyped: true);
        var tasks = ScheduleEarly(run, parts);
        List<Run> prepped = [];
        var status = Attempt(run, () =>
        {
            foreach (var part in parts)
            {
                Prep(part);
                prepped.Insert(0, part);
            }

            PerformTasks(run, tasks ?? Schedule(run), parts);
            if (run.Cleanups.HasServices)
                run.Cancellation.ThrowIfCancellationRequested();
            run.Builder.Finish();
            Wait(run, parts);
        });
        foreach (var part in prepped)
        {
            if (part.Tool.Stages.Tidy.Count == 0 || run.Builder.IsStopped)
                continue;
            var tidyStatus = Attempt(run, () => Tidy(part));
            if (status == 0)
                status = tidyStatus;
        }

        run.Builder.Conclude(status);
        return status == 0 ? run.State.Status : status;
    }

    /// <summary>Prep, tasks, compose and build, for a run that only plans.</summary>
    public static void Generate(Run run)
    {
        var parts = Prepare(run, runsTool: true, isTyped: false);
        var tasks = ScheduleEarly(run, parts);
        parts.ForEach(Prep);
        PerformTasks(run, tasks ?? Schedule(run), parts);
    }

    /// <summary>Performs the tool's starting lines.</summary>
    public static void Begin(Run run)
    {
        foreach (var step in run.Tool.Start)
        {
            var frame = Frame.Outside(run, step.Origin);
            if (step.BorrowedEnvironment is { } environment)
            {
                frame.Perform([.. environment, step]);
                continue;
            }

            frame.Perform([step]);
            run.State.Variables = frame.Variables;
        }
    }

    // All that can be refused is refused here, before any step.
    private static List<Run> Prepare(Run run, bool runsTool, bool isTyped)
    {
        var parts = runsTool ? CheckParts(run) : [];
        if (runsTool)
            run.Hooks.RequireTrust(run.Tool, run.Options);
        foreach (var part in parts)
        {
            if (part != run)
                run.Hooks.RequireTrust(part.Tool, run.Options);
        }

        if (runsTool && isTyped)
        {
            run.Questions.RefuseUnknownAnswers(parts);
            parts.ForEach(WarnOfUnreadSettings);
        }

        // An option such as --test stands for the built-in if its only command lacks a @run.
        foreach (var use in run.Request.Actions)
        {
            if (use is { BuiltIn: not null, PageLine: { } line })
                LostWork.In(run.Tool, [line]).ForEach(run.Warn);
        }

        HashSet<Run> begun = [];
        parts.ForEach(part => BeginWithParents(part, begun));
        run.Request.Actions.ForEach(run.Binder.CheckGiven);
        return parts;
    }

    // A module starts from the environment that its parent's first-column lines set.
    private static void BeginWithParents(Run part, HashSet<Run> begun)
    {
        if (!begun.Add(part))
            return;
        if (part != part.Top && part.Tool.Module is { } module)
        {
            var parent = module.Parent.Module is { } outer ? part.Modules.RunOf(outer) : part.Top;
            BeginWithParents(parent, begun);
            part.State.Variables = parent.State.Variables;
        }

        part.State.MayRunPrograms = true;
        Begin(part);
    }

    private static List<Run> CheckParts(Run run)
    {
        var typed = run.Request.Actions.FindAll(use => use.BuiltIn is null).ConvertAll(use => use.Process);
        var own = typed.FindAll(process => process.Module is null);
        var inModules = typed.FindAll(process => process.Module is not null);
        List<Run> parts = [];
        if (own.Count > 0 || inModules.Count == 0)
        {
            Checker.ForRun(run.Symbols, () => run.Environment.Home, own, inModules).ForEach(run.Warn);
            parts.Add(run);
        }

        if (inModules.Count > 0)
            parts.AddRange(run.Modules.Check(inModules));
        return parts;
    }

    private static void WarnOfUnreadSettings(Run part)
    {
        var uses = part.Request.Uses.FindAll(use => use.Process.Module == part.Tool.Module);
        if (part.Tool.Module is { } module)
            uses.AddRange(part.Modules.CallsInto(module));
        UnreadSettings.In(uses, part.Symbols, () => part.Environment.Home).ForEach(part.Warn);
    }

    // Null when only prep can tell what the tasks are.
    private static List<OptionUse>? ScheduleEarly(Run run, List<Run> parts) =>
        parts.Exists(part => PrepValues.AreReadByNeeds(part.Tool)) ? null : Schedule(run);

    private static List<OptionUse> Schedule(Run run)
    {
        var tasks = run.Graph.Schedule();
        tasks.ForEach(run.Binder.BindEarly);
        if (run.Environment.Watch is { } watch)
            TaskWatch.Scheduled(tasks, run, watch);
        return tasks;
    }

    private static void Prep(Run run)
    {
        foreach (var process in run.Tool.Stages.Prep)
        {
            var frame = Frame.For(run, new(process));
            frame.Perform();
            run.State.Variables = frame.Variables;
        }

        run.State.IsPrepped = true;
        run.Builder.Build();
    }

    private static void PerformTasks(Run run, List<OptionUse> tasks, List<Run> parts)
    {
        if (parts.Contains(run) && run.Tool.Starting.Batches.Count > 0)
            ItemQueue.Add(Frame.For(run, new(new())), run.Tool.Batches);
        run.Graph.Perform(tasks);
        foreach (var part in parts)
        {
            if (part.Tool.HasTemplates)
                part.Composer.Compose();
        }

        if (run.Options.Adopts)
            run.Builder.RequireRecord();
        run.Builder.Build();
    }

    private static void Wait(Run run, List<Run> parts)
    {
        run.WaitStage.Begin();
        List<Process> waits = [];
        parts.ForEach(part => part.Tool.Stages.Wait.ForEach(waits.Add));
        PerformStage(run, waits);
        run.Builder.Finish();
        if (run.Environment.Watch is { } watch && ServesUntilChange(run, watch))
            return;
        run.WaitStage.Background?.Await();
        if (run.Cleanups.HasServices && ServicePurpose.IsToServe(run))
            AwaitInterruption(run);
    }

    // Returns true after a change. The run then ends as one that succeeded, which stops its services in order.
    private static bool ServesUntilChange(Run run, WatchHooks watch)
    {
        var background = run.WaitStage.Background;
        var keepsServices = run.Cleanups.HasServices && ServicePurpose.IsToServe(run);
        if (!keepsServices && background is null)
            return false;
        run.Cleanups.IsServing = keepsServices;
        run.Environment.Output.Flush();
        bool HasEnded() => background is not null && (background.HasFailed || (background.IsDone && !keepsServices));
        if (!watch.AwaitChangeWhileServing(HasEnded, run.Cancellation))
        {
            run.Cancellation.ThrowIfCancellationRequested();
            return false;
        }

        background?.Stop();
        return true;
    }

    private static void AwaitInterruption(Run run)
    {
        // This is said off a terminal too, where a run that waits in silence would look as if it hung.
        run.Cleanups.IsServing = true;
        run.Reporter.Tell("Ready. Ctrl-C stops it.");
        run.Cancellation.WaitHandle.WaitOne();
        run.Cancellation.ThrowIfCancellationRequested();
    }

    private static void Tidy(Run run)
    {
        run.Environment.Interruption.Resume();
        run.WaitStage.IsPastBuild = true;

        // A rollback may have taken away the folder that the run had entered.
        if (!run.Options.IsDryRun && !Directory.Exists(run.State.Entered?.Folder))
            run.State.Entered = null;
        PerformStage(run, run.Tool.Stages.Tidy);
        run.Builder.Finish();
    }

    private static void PerformStage(Run run, List<Process> processes)
    {
        foreach (var process in processes)
            Frame.For(run, new(process)).Perform();
        run.Builder.Build();
    }

    private static int Attempt(Run run, Action work)
    {
        try
        {
            work();
            if (run.Cleanups.IsEmpty)
                return 0;
            var status = CleanUp(run);
            run.Builder.Finish();
            return status;
        }
        catch (DryRunStop)
        {
            return 0;
        }
        catch (Exception caught)
        {
            var failure = run.Lanes.TakeFailure() ?? caught;

            // Ctrl-C is the usual way to stop a server, so it is not a failure.
            var stoppedNormally = run.WaitStage.Background?.Stop() == true || run.Cleanups.IsServing;
            var endsServing = stoppedNormally && run.Environment.Interruption.Signal == Posix.Interrupt;
            var status = endsServing ? 0 : Failures.Report(failure, run.Environment, run.Reporter);

            // A tidy may need the files that the rollback is about to take back.
            run.Builder.DropQueue();
            var cleanUpStatus = CleanUp(run);
            if (run.Cleanups.IsServing)
                run.Builder.Finish();
            run.Cleanups.IsServing = false;
            run.Builder.Abandon();
            return status == 0 ? cleanUpStatus : status;
        }
    }

    // One that fails does not keep the others from running. The status is that of the first.
    private static int CleanUp(Run run)
    {
        var status = 0;
        run.Cleanups.HasBegun = true;
        while (run.Cleanups.TakeLatest() is { } cleanup)
        {
            run.Environment.Interruption.Resume();
            try
            {
                cleanup();
            }
            catch (Exception caught)
            {
                var own = Failures.Report(run.Lanes.TakeFailure() ?? caught, run.Environment, run.Reporter);
                status = status == 0 ? own : status;
                run.Builder.DropQueue();
            }
        }

        run.Cleanups.HasBegun = false;
        return status;
    }
}
