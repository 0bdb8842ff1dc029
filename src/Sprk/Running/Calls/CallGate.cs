using Sprk.Diagnostics;

namespace Sprk.Running;

/// <summary>Lets a C# call use the run from one thread at a time, and stops it from queueing once it has ended.</summary>
internal sealed class CallGate
{
    private readonly Lock access = new();
    private AsyncLocal<bool>? isWork;
    private AsyncLocal<bool>? isAside;
    private bool isClosed;

    /// <summary>Whether the caller is work that the call queued, which runs too late to queue more.</summary>
    public bool IsInWork => isWork?.Value == true;

    private bool IsAside => isAside?.Value == true;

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
        if (IsAside)
            throw new SprkException(
                Codes.Failed,
                "this task was used inside work that has a task of its own",
                hint: "use the task that the work is given"
            );
        lock (access)
        {
            if (isClosed)
                throw new SprkException(
                    Codes.Failed,
                    "this task was used after its call had ended",
                    hint: "await all that the call starts"
                );
            return queue();
        }
    }

    public T Read<T>(Func<T> look)
    {
        // A call that builds early holds the lock while its queued work runs, so that work must not wait for the lock.
        if (IsInWork || IsAside)
            return look();
        lock (access)
            return look();
    }

    /// <summary>Runs queued work, with <see cref="IsInWork"/> true for it and for all that it starts.</summary>
    public T AsWork<T>(Func<T> work) => WhileMarked(ref isWork, work);

    /// <summary>Runs code that gives an author's work another task. That work may read through this one, but not queue.</summary>
    public void StandAside(Action perform) =>
        Queue(() =>
            WhileMarked(ref isAside, () =>
            {
                perform();
                return 0;
            })
        );

    /// <summary>Ends the call, after waiting for whatever it is still doing, such as running a command.</summary>
    public void Close()
    {
        lock (access)
            isClosed = true;
    }

    private static T WhileMarked<T>(ref AsyncLocal<bool>? kept, Func<T> work)
    {
        var mark = LazyInitializer.EnsureInitialized(ref kept, () => new());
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
}
