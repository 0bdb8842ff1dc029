using Sprk.Diagnostics;

namespace Sprk.Running;

/// <summary>Performs an option that has more to it than its steps: a tidy, a service, or sources and outputs.</summary>
internal static class OptionLifetime
{
    public static void Perform(Option option, Frame frame, Action performWork)
    {
        // The tidy is gathered too, since an option that is skipped never begins.
        if (option.HasFileLists && frame.Run.Builder.MaySkip && !option.IsService)
            SkippableEffect.Gather(option, frame, () => PerformAndTidy(option, frame, performWork));
        else
            PerformAndTidy(option, frame, performWork);
    }

    private static void PerformAndTidy(Option option, Frame frame, Action performWork)
    {
        var cleanups = frame.Run.Cleanups;
        var atEnd = () => TidyAtEnd(option, frame);

        // The option begins only when the build gets here, which an earlier failure prevents.
        if (option.HasTidy)
            frame.Queue(new ReachedEffect(() => cleanups.Add(atEnd)));
        var lastBefore = LastCommand(frame);
        performWork();
        if (option.IsService && !ReferenceEquals(LastCommand(frame), lastBefore))
            KeepLastCommandRunning(option, frame);

        // A service is tidied after it has stopped.
        if (!option.HasTidy || (option.IsService && frame.Run.Builder.IsReal))
            return;
        frame.Queue(new ReachedEffect(() => cleanups.Remove(atEnd)));
        Tidy(option, frame);
    }

    private static Effect? LastCommand(Frame frame) => frame.Task.Lane.Queue.FindLast(effect => effect is CommandEffect);

    private static void KeepLastCommandRunning(Option option, Frame frame)
    {
        var queue = frame.Task.Lane.Queue;
        var at = queue.FindLastIndex(effect => effect is CommandEffect);
        if (at < 0 || queue[at] is ServiceEffect)
            return;
        var last = (CommandEffect)queue[at];
        if (last.Command.Changes.Count > 0)
            throw new SprkException(Codes.Syntax, "--changes cannot follow a command that keeps running", last.Place);
        var readiness = ReadinessOf(option, frame);
        queue[at] = new ServiceEffect(last.Command, frame.Use, readiness)
        {
            Place = last.Place,
            Task = last.Task,
            Number = last.Number,
        };
    }

    private static Readiness ReadinessOf(Option option, Frame frame)
    {
        if (option.Ready is not { } ask)
            return ((IServiceHook)option.ReadyStep!.Directive).ReadinessOf(option.ReadyStep, frame.CurrentScope);
        ReadyWhen? condition = null;
        Calls.Perform(new Process { Call = task => condition = ask(task) }, frame);
        return Readiness.Of(condition ?? new(), option.Place);
    }

    private static void Tidy(Option option, Frame frame)
    {
        option.WrittenTidies.ForEach(block => frame.Perform(block.Steps));
        if (option.Tidy is { } call)
            Calls.Perform(new Process { Call = call }, frame);
    }

    // The task's own lane has ended by now.
    private static void TidyAtEnd(Option option, Frame frame)
    {
        Tidy(option, frame.InLane(frame.Run.Lanes.Main));
        frame.Run.Builder.Build();
    }
}
