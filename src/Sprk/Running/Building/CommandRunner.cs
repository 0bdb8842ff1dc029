using Sprk.Commands;
using Sprk.Platform;

namespace Sprk.Running;

/// <summary>Runs a task's command, in a way that fits what else is running.</summary>
internal static class CommandRunner
{
    /// <summary>Returns its exit status. Standard output goes to <paramref name="captured"/>, if that is given.</summary>
    public static int RunToEnd(Launch launch, Stream? captured, TaskState task, Run run)
    {
        run.Environment.Interruption.Listen();
        if (captured is not null)
            launch = launch with { Output = captured, ReadsToEnd = true };
        if (run.Lanes.Commands is { } tree)
            launch = launch with { Tree = tree };
        if (task.Lane.Scratch is { } scratch)
            return scratch.RunChild(launch, adjusted => RunInLane(adjusted, task, run));
        return RunInLane(launch, task, run);
    }

    private static int RunInLane(Launch launch, TaskState task, Run run)
    {
        var interruption = run.Environment.Interruption;
        if (!task.Lane.IsSide)
            return Child.Run(launch, interruption);

        // Commands that run side by side would take each other's input.
        using var output = run.Labels.Open(task.Use, run.Environment.Output);
        using var error = run.Labels.Open(task.Use, run.Environment.Error);
        var labelled = launch with { Output = launch.ReadsToEnd ? launch.Output : output, Error = error, HasNoInput = true };
        var status = 0;
        run.Lanes.OutOfTurn(() => status = Child.Run(labelled, interruption));
        return status;
    }
}
