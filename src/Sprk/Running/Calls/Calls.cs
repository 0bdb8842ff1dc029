namespace Sprk.Running;

/// <summary>Runs C# calls on behalf of the engine, which itself never awaits.</summary>
internal static class Calls
{
    private const int StackBytes = 16 * 1024 * 1024;

    /// <summary>How long an author's code has to end once the run is interrupted. After that the run ends without it.</summary>
    private static readonly TimeSpan GracePeriod = TimeSpan.FromSeconds(2);

    public static void Perform(Process process, Frame frame)
    {
        var run = frame.Run;
        var task = new ToolTask(frame);

        // A call may print or do anything by itself.
        run.Narrator?.HasActed = true;
        bool IsWithinCap(Delegate call) => run.Counts.IsWithinCap(call, run.Tool.Caps.TryGetValue(call, out var cap) ? cap : null);
        try
        {
            if (process.Call is { } plain && IsWithinCap(plain))
                Interruptibly(frame, () => Perform(() => plain(task)));
            if (process.CallAsync is { } awaited && IsWithinCap(awaited))
                Interruptibly(frame, () => Detached(() => awaited(task)).GetAwaiter().GetResult());
        }
        finally
        {
            task.Gate.Close();
        }

        frame.Task.Lane.BuildFailure?.Throw();
        run.Cancellation.ThrowIfCancellationRequested();
    }

    /// <summary>Runs a call to its end, even an <c>async</c> lambda given as an action, which C# accepts with no warning.</summary>
    public static void Perform(Action call)
    {
        var pending = new AsyncVoid();
        WithContext(pending, () =>
        {
            call();
            return 0;
        });
        pending.Wait();
    }

    /// <summary>Runs an author's code, which may never look at its token, so that an interrupt still ends the run.</summary>
    public static void Interruptibly(Frame frame, Action call)
    {
        if (frame.Use.BuiltIn is not null)
        {
            call();
            return;
        }

        frame.Run.Environment.Interruption.Listen();
        var cancellation = frame.Run.Cancellation;
        cancellation.ThrowIfCancellationRequested();
        var running = new Task(call, TaskCreationOptions.DenyChildAttach);
        new Thread(() => running.RunSynchronously(TaskScheduler.Default), StackBytes) { IsBackground = true }.Start();
        try
        {
            Task.WaitAny([running], cancellation);
        }
        catch (OperationCanceledException) when (cancellation.IsCancellationRequested)
        {
            if (Task.WaitAny([running], GracePeriod) < 0)
                throw;
        }

        running.GetAwaiter().GetResult();
    }

    /// <summary>A task of the wait stage that ends soon after it is told to stop, whether or not the work does.</summary>
    public static async Task Stoppable(Task work, CancellationToken stop)
    {
        await work.WaitAsync(stop).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        await work.WaitAsync(GracePeriod, CancellationToken.None).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        if (work.IsCompleted)
            await work.ConfigureAwait(false);
    }

    /// <summary>Starts a task that will not try to come back to this thread, which is about to block.</summary>
    public static T Detached<T>(Func<T> start)
        where T : Task => WithContext(null, start);

    private static T WithContext<T>(SynchronizationContext? context, Func<T> work)
    {
        var outer = SynchronizationContext.Current;
        SynchronizationContext.SetSynchronizationContext(context);
        try
        {
            return work();
        }
        finally
        {
            SynchronizationContext.SetSynchronizationContext(outer);
        }
    }
}
