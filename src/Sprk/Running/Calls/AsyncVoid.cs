using System.Runtime.ExceptionServices;

namespace Sprk.Running;

/// <summary>
/// Waits for an <c>async</c> lambda given as an action. Such a lambda returns no task, but it reports its start, its end and its
/// exception to the synchronization context that it started under.
/// </summary>
internal sealed class AsyncVoid : SynchronizationContext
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
