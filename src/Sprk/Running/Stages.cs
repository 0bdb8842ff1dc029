using Sprk.Arguments;
using Sprk.Checking;
using Sprk.Platform;

namespace Sprk.Running;

/// <summary>The order of a run.</summary>
internal static class Stages
{
    public static int Perform(Run run)
    {
        var isOwn = run.Request.Actions.Exists(use => use.BuiltIn is null);
        var tasks = Prepare(run, isOwn, checksAnswers: true);
        var hasPrepped = false;
        var status = Attempt(run, () =>
        {
            Prep(run, isOwn ? run.Tool.Stages.Prep : []);
            hasPrepped = isOwn;
            Work(run, tasks ?? Schedule(run), isOwn);
            run.Builder.Finish();
            Wait(run, isOwn);
        });
        if (hasPrepped && run.Tool.Stages.Tidy.Count > 0 && !run.Builder.IsStopped)
        {
            var tidied = Attempt(run, () => Tidy(run));
            status = status == 0 ? tidied : status;
        }

        run.Builder.Conclude(status);
        return status == 0 ? run.State.Status : status;
    }

    /// <summary>Prep, tasks, compose and build, for a run that only plans.</summary>
    public static void Generate(Run run)
    {
        var tasks = Prepare(run, isOwn: true, checksAnswers: false);
        Prep(run, run.Tool.Stages.Prep);
        Work(run, tasks ?? Schedule(run), isOwn: true);
    }

    /// <summary>Performs the tool's starting lines.</summary>
    public static void Begin(Run run)
    {
        foreach (var step in run.Tool.Start)
        {
            var frame = Frame.Outside(run, step.Origin);
            frame.Perform([step]);
            run.State.Variables = frame.Variables;
        }
    }

    // All that can be refused is refused here, before any step. The tasks are null when only prep can tell what they are.
    private static List<OptionUse>? Prepare(Run run, bool isOwn, bool checksAnswers)
    {
        if (isOwn)
        {
            var typed = run.Request.Actions.FindAll(use => use.BuiltIn is null).ConvertAll(use => use.Process);
            Checker.ForRun(run.Symbols, () => run.Environment.Home, typed).ForEach(run.Warn);
            run.Hooks.RequireTrust(run.Tool, run.Options);
            if (checksAnswers)
                run.Questions.RefuseUnknownAnswers();
            Begin(run);
        }

        run.Request.Actions.ForEach(run.Binder.CheckGiven);
        return isOwn && PrepValues.AreReadByNeeds(run.Tool) ? null : Schedule(run);
    }

    private static List<OptionUse> Schedule(Run run)
    {
        var tasks = run.Graph.Schedule();
        tasks.ForEach(run.Binder.BindEarly);
        return tasks;
    }

    private static void Prep(Run run, List<Process> processes)
    {
        foreach (var process in processes)
        {
            var frame = Frame.For(run, new(process));
            frame.Perform();
            run.State.Variables = frame.Variables;
        }

        run.State.IsPrepped = true;
        run.Builder.Build();
    }

    private static void Work(Run run, List<OptionUse> tasks, bool isOwn)
    {
        if (isOwn && run.Tool.Starting.Batches.Count > 0)
            ItemQueue.Add(Frame.For(run, new(new())), run.Tool.Batches);
        foreach (var use in tasks)
            run.Graph.Perform(use);
        if (isOwn && run.Tool.HasTemplates)
            run.Composer.Compose();
        run.Builder.Build();
    }

    private static void Wait(Run run, bool isOwn)
    {
        run.WaitStage.Begin();
        Stage(run, isOwn ? run.Tool.Stages.Wait : []);
        run.Builder.Finish();
        run.WaitStage.Background?.Await();
    }

    private static void Tidy(Run run)
    {
        run.Environment.Interruption.Resume();
        run.WaitStage.IsPastBuild = true;

        // A rollback may have taken away the folder that the run had entered.
        if (!run.Options.IsDryRun && !Directory.Exists(run.State.Entered?.Folder))
            run.State.Entered = null;
        Stage(run, run.Tool.Stages.Tidy);
        run.Builder.Finish();
    }

    private static void Stage(Run run, List<Process> processes)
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
            return 0;
        }
        catch (DryRunStop)
        {
            return 0;
        }
        catch (Exception failure)
        {
            var endsServing = run.WaitStage.Background?.Stop() == true && run.Environment.Interruption.Signal == Posix.Interrupt;
            var status = endsServing ? 0 : Failures.Report(failure, run.Environment, run.Reporter);
            run.Builder.Abandon();
            return status;
        }
    }
}
