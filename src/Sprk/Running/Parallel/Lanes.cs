using Sprk.Platform;

namespace Sprk.Running;

/// <summary>
/// Runs lanes side by side, each on a thread. They take turns in the engine, so only their commands truly overlap, and one
/// writer at a time has the journal. Until the first lane starts, all of this costs nothing.
/// </summary>
internal sealed class Lanes(Run run)
{
    // A chain of needs is followed by recursion.
    private const int StackSize = 16 << 20;

    private readonly Lock gate = new();
    private TurnLock? turn;
    private int freeJobs;
    private Exception? failure;

    public Lane Main { get; } = new(isSide: false);

    /// <summary>
    /// The commands that a failure elsewhere must end. It is null until the run has a second lane or a service.
    /// </summary>
    public ProcessTree? Commands { get; private set; }

    /// <summary>Has commands from now on join <see cref="Commands"/>.</summary>
    public void TrackCommands() => Commands ??= run.Environment.Interruption.Commands.Branch();

    /// <summary>
    /// Does each piece of work in a lane of its own, and returns when all have ended. It throws the first failure.
    /// </summary>
    public void RunSideBySide(Lane parent, List<Action<Lane>> works)
    {
        if (turn is null)
        {
            turn = new();
            freeJobs = run.Options.Jobs ?? Environment.ProcessorCount;
            run.Environment.Interruption.Listen();
            TrackCommands();
        }

        List<Lane> lanes = [];
        var running = 0;
        WithoutJob(parent, () =>
        {
            foreach (var work in works)
            {
                WaitUntil(() => freeJobs > 0);
                if (run.Cancellation.IsCancellationRequested)
                    break;
                var lane = new Lane(isSide: true) { HoldsJob = true };
                lanes.Add(lane);
                freeJobs--;
                running++;
                Start(lane, work, whenEnded: () => running--);
            }

            WaitUntil(() => running == 0);
        });
        if (!parent.IsSide)
            turn = null;
        run.Cancellation.ThrowIfCancellationRequested();

        // What must wait for the end of the run is all that is left in them.
        lanes.ForEach(lane => parent.Queue.AddRange(lane.Queue));
    }

    /// <summary>Lets other lanes work until a condition holds that only they can bring about.</summary>
    public void WaitUntil(Func<bool> condition)
    {
        if (turn is null || condition())
            return;
        turn.Leave();
        turn.Take(condition);
    }

    /// <summary>Lets other lanes work during a wait that touches nothing of the engine's.</summary>
    public void OutOfTurn(Action wait)
    {
        var held = turn;
        held?.Leave();
        try
        {
            wait();
        }
        finally
        {
            held?.Take();
        }
    }

    /// <summary>Comes back into the engine from within <see cref="OutOfTurn"/>.</summary>
    public T InTurn<T>(Func<T> work)
    {
        var held = turn;
        held?.Take();
        try
        {
            return work();
        }
        finally
        {
            held?.Leave();
        }
    }

    /// <summary>Lets another lane have this one's job during a wait.</summary>
    public void WithoutJob(Lane lane, Action wait)
    {
        if (!lane.HoldsJob)
        {
            wait();
            return;
        }

        lane.HoldsJob = false;
        freeJobs++;
        wait();
        WaitUntil(() => freeJobs > 0);
        freeJobs--;
        lane.HoldsJob = true;
    }

    /// <summary>
    /// Ends the run from any thread, and returns when its commands have ended. The first cause is kept for
    /// <see cref="TakeFailure"/>, and everything else sees a cancellation.
    /// </summary>
    public void Stop(Exception cause)
    {
        lock (gate)
        {
            if (run.Cancellation.IsCancellationRequested)
                return;
            failure = cause;
            run.Environment.Interruption.Cancel();
        }

        Commands?.End(Posix.Terminate, ProcessTree.Grace);
    }

    /// <summary>Why the run was stopped, or null. It returns once nothing that the run's commands started is left.</summary>
    public Exception? TakeFailure()
    {
        Exception? cause;
        lock (gate)
        {
            cause = failure;
            failure = null;
        }

        if (cause is not null)
            Commands?.End(Posix.Terminate, ProcessTree.Grace);
        return cause;
    }

    private void Start(Lane lane, Action<Lane> work, Action whenEnded)
    {
        var held = turn!;
        void Work()
        {
            held.Take();
            try
            {
                work(lane);
            }
            catch (Exception cause)
            {
                OutOfTurn(() => Stop(cause));
            }

            if (lane.HoldsJob)
                freeJobs++;
            whenEnded();
            held.Leave();
        }

        new Thread(Work, StackSize) { IsBackground = true }.Start();
    }
}
