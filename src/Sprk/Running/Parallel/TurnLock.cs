namespace Sprk.Running;

/// <summary>
/// Lets one thread at a time work in the engine, which is not made for more. A thread gives up its turn only to wait: for a
/// command, or for a condition that other threads bring about in their own turns.
/// </summary>
/// <remarks>The thread that makes it has the turn. Any thread may give up the turn that another took.</remarks>
internal sealed class TurnLock
{
    private readonly Lock gate = new();
    private readonly List<Waiter> waiters = [];
    private bool isTaken = true;

    /// <summary>Blocks until the turn is free and the condition holds, and takes the turn.</summary>
    public void Take(Func<bool>? condition = null)
    {
        Waiter waiter;
        lock (gate)
        {
            if (!isTaken && condition?.Invoke() != false)
            {
                isTaken = true;
                return;
            }

            waiter = new(condition, new(0));
            waiters.Add(waiter);
        }

        waiter.Signal.Wait();
        waiter.Signal.Dispose();
    }

    /// <summary>Hands the turn to the first thread that can use it. The others sleep on, however many they are.</summary>
    public void Leave()
    {
        lock (gate)
        {
            var at = waiters.FindIndex(waiter => waiter.Condition?.Invoke() != false);
            if (at < 0)
            {
                isTaken = false;
                return;
            }

            var next = waiters[at];
            waiters.RemoveAt(at);
            next.Signal.Release();
        }
    }

    private sealed record Waiter(Func<bool>? Condition, SemaphoreSlim Signal);
}
