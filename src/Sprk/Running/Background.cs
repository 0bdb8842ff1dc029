namespace Sprk.Running;

/// <summary>Work of the wait stage that goes on while later steps run, as a server does.</summary>
internal sealed class Background(CancellationToken interrupted) : IDisposable
{
    private readonly CancellationTokenSource stop = CancellationTokenSource.CreateLinkedTokenSource(interrupted);
    private readonly List<Task> tasks = [];

    public bool IsDone => tasks.TrueForAll(task => task.IsCompleted);

    public bool HasFailed => tasks.Exists(task => task.IsFaulted);

    public void Start(Func<CancellationToken, Task> work)
    {
        var task = Calls.Detached(() => work(stop.Token));

        // Work that an interrupt ended before its first await is kept, since it still affects the exit status.
        if (task.IsCompleted && !stop.IsCancellationRequested)
            task.GetAwaiter().GetResult();
        else
            tasks.Add(task);
    }

    /// <summary>Waits for all the work, or for the first failure.</summary>
    public void Await()
    {
        var waiting = tasks.ToList();
        while (waiting.Count > 0)
        {
            var done = waiting[Task.WaitAny([.. waiting])];
            done.GetAwaiter().GetResult();
            waiting.Remove(done);
        }

        stop.Token.ThrowIfCancellationRequested();
    }

    /// <summary>Ends the work, and returns whether there was some and all of it ended without an error.</summary>
    public bool Stop()
    {
        stop.Cancel();
        tasks.ForEach(task => Task.WaitAny(task));
        var isNormal = tasks.Count > 0 && tasks.TrueForAll(task => task.IsCompletedSuccessfully);
        tasks.Clear();
        return isNormal;
    }

    public void Dispose() => stop.Dispose();
}
