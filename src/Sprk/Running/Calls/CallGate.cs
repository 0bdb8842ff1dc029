using Sprk.Diagnostics;

namespace Sprk.Running;

/// <summary>Lets a call into the run one thread at a time, and not at all once it has ended.</summary>
internal sealed class CallGate
{
    private readonly Lock turn = new();
    private AsyncLocal<bool>? isWork;
    private bool isClosed;

    /// <summary>Whether the caller is work that the call queued, which runs when the time for queueing is over.</summary>
    public bool IsInWork => isWork?.Value == true;

    public void Queue(Action queue) =>
        Queue(() =>
        {
            queue();
            return 0;
        });

    public T Queue<T>(Func<T> queue)
    {
        if (IsInWork)
            throw new SprkException(
                Codes.Failed,
                "queued work can print and run programs, but cannot queue, ask or set state",
                hint: "do that in the call itself"
            );
        lock (turn)
            return isClosed
                ? throw new SprkException(
                    Codes.Failed,
                    "this task was used after its call had ended",
                    hint: "await all that the call starts"
                )
                : queue();
    }

    // A call that is building early holds the lock while its queued work runs.
    public T Look<T>(Func<T> look)
    {
        if (IsInWork)
            return look();
        lock (turn)
            return look();
    }

    /// <summary>Marks queued work, and all that it starts.</summary>
    public T AsWork<T>(Func<T> work)
    {
        var mark = LazyInitializer.EnsureInitialized(ref isWork, () => new());
        mark.Value = true;
        try
        {
            return work();
        }
        finally
        {
            mark.Value = false;
        }
    }

    /// <summary>Waits for what the call is in the middle of, such as a command.</summary>
    public void Close()
    {
        lock (turn)
            isClosed = true;
    }
}
