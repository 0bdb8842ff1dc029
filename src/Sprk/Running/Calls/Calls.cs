using System.Runtime.ExceptionServices;

namespace Sprk.Running;

/// <summary>Runs C# calls on behalf of the engine, which itself never awaits.</summary>
internal static class Calls
{
    public static void Perform(Process process, Frame frame)
    {
        var (run, task) = (frame.Run, new ToolTask(frame));
        bool IsDue(Delegate call) => run.Count(call, run.Tool.Caps.TryGetValue(call, out var cap) ? cap : null);
        if (frame.Use.BuiltIn is null)
            run.World.Interruption.Listen();
        if (process.Call is { } plain && IsDue(plain))
            Perform(() => plain(task));
        if (process.CallAsync is { } awaited && IsDue(awaited))
            Detached(() => awaited(task)).GetAwaiter().GetResult();
        run.Cancellation.ThrowIfCancellationRequested();
    }

    /// <summary>Runs a call to its end, even an <c>async</c> lambda given as an action, which C# accepts without a word.</summary>
    public static void Perform(Action call)
    {
        var tracker = new Tracker();
        Under(tracker, () =>
        {
            call();
            return 0;
        });
        tracker.Wait();
    }

    /// <summary>Starts a task that will not try to come back to this thread, which is about to block.</summary>
    public static T Detached<T>(Func<T> start)
        where T : Task => Under(null, start);

    private static T Under<T>(SynchronizationContext? context, Func<T> work)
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

    // An "async void" method reports its start, its end and its exception to the context that it started under.
    private sealed class Tracker : SynchronizationContext
    {
        private readonly object gate = new();
        private int pending;
        private Exception? failure;

        public override void OperationStarted() => Interlocked.Increment(ref pending);

        public override void OperationCompleted()
        {
            lock (gate)
            {
                Interlocked.Decrement(ref pending);
                Monitor.PulseAll(gate);
            }
        }

        public override void Post(SendOrPostCallback d, object? state)
        {
            OperationStarted();
            ThreadPool.QueueUserWorkItem(_ =>
            {
                try
                {
                    d(state);
                }
                catch (Exception exception)
                {
                    failure ??= exception;
                }

                OperationCompleted();
            });
        }

        public void Wait()
        {
            lock (gate)
            {
                while (Volatile.Read(ref pending) > 0)
                    Monitor.Wait(gate);
            }

            if (failure is not null)
                ExceptionDispatchInfo.Throw(failure);
        }
    }
}
