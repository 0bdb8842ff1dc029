using Microsoft.Win32.SafeHandles;

namespace Sprk.Commands;

/// <summary>Commands and all that they have started, also what has outlived its parent. Any thread may end them.</summary>
/// <remarks>
/// A run has one tree. To stop one command alone, give its <see cref="Launch"/> a <see cref="Branch"/> and end that. Nothing is
/// looked up until a tree is signalled, and a tree that is only disposed leaves its processes running.
/// </remarks>
internal sealed class ProcessTree : IDisposable
{
    private const int PauseMilliseconds = 10;

    /// <summary>How long a process has to end by itself before it is killed.</summary>
    public static readonly TimeSpan Grace = TimeSpan.FromSeconds(5);

    private static readonly TimeSpan HangupGrace = TimeSpan.FromSeconds(1);

    private readonly ProcessTree? trunk;
    private readonly bool ownsProcess;
    private readonly Lock gate;
    private readonly HashSet<long> tags = [];
    private readonly HashSet<int> running = [];
    private readonly List<WindowsJob> jobs = [];
    private readonly HashSet<(int Id, long Started)> signalled = [];

    /// <param name="ownsProcess">Whether sprk is the whole program, and so may change its own limits for a moment.</param>
    public ProcessTree(bool ownsProcess)
    {
        this.ownsProcess = ownsProcess;
        gate = new();
    }

    private ProcessTree(ProcessTree trunk)
    {
        this.trunk = trunk;
        ownsProcess = trunk.ownsProcess;
        gate = trunk.gate;
    }

    /// <summary>A part of this tree that can be ended alone.</summary>
    public ProcessTree Branch() => new(this);

    /// <summary>Starts a command in this tree on Linux or macOS. Call <see cref="Forget"/> after waiting for it.</summary>
    public int Spawn(string program, Launch launch, int[] streams)
    {
        var tag = ProcessTag.New();
        lock (gate)
        {
            var id = Posix.Spawn(program, ProcessTag.InEnvironment(launch, tag), streams, ownsProcess ? tag : null);
            for (var tree = this; tree is not null; tree = tree.trunk)
            {
                tree.tags.Add(tag);
                tree.running.Add(id);
            }

            return id;
        }
    }

    /// <summary>Lets go of a command's id, which the system may give to another process.</summary>
    public void Forget(int id)
    {
        lock (gate)
        {
            for (var tree = this; tree is not null; tree = tree.trunk)
                tree.running.Remove(id);
        }
    }

    /// <summary>Adds a command that has just started on Windows.</summary>
    public void Adopt(SafeProcessHandle process)
    {
        var job = new WindowsJob();
        job.Add(process);
        lock (gate)
        {
            for (var tree = this; tree is not null; tree = tree.trunk)
                tree.jobs.Add(job);
        }
    }

    /// <summary>Asks each process to end, once. Windows has no way to ask, so there they are killed.</summary>
    /// <param name="signal">The signal to send.</param>
    /// <param name="groupHasIt">Whether the processes in sprk's own group have had the signal already.</param>
    public void Signal(int signal, bool groupHasIt = false)
    {
        lock (gate)
        {
            jobs.ForEach(job => job.Kill(128 + signal));
            foreach (var process in Members())
            {
                var hasIt = groupHasIt && process.Group == Posix.getpgrp();
                if (signalled.Add(process.Key) && !hasIt)
                    Send(process, signal);
            }
        }
    }

    /// <summary>Asks each process to end, kills those that are left after <paramref name="grace"/>, and waits for them.</summary>
    public void End(int signal, TimeSpan grace)
    {
        if (OperatingSystem.IsWindows())
        {
            Signal(signal);
            Await(grace, () => jobs.TrueForAll(job => job.IsEmpty));
            return;
        }

        // What ignores a hangup, as under nohup, is asked to terminate before it is killed.
        if (signal == Posix.Hangup)
        {
            if (Await(HangupGrace, () => SignalNewcomers(signal)))
                return;
            lock (gate)
                Members().ForEach(process => Send(process, Posix.Terminate));
        }

        if (Await(grace, () => SignalNewcomers(signal)))
            return;

        // The wait has a limit because a process that is stuck in the kernel outlasts even this signal.
        Await(Grace, KillAll);
    }

    public void Dispose()
    {
        if (trunk is null)
            jobs.ForEach(job => job.Dispose());
    }

    private static void Send(LiveProcess process, int signal)
    {
        _ = Posix.kill(process.Id, signal);

        // A stopped process would not act on it.
        _ = Posix.kill(process.Id, Posix.Continue);
    }

    // It has to hold twice, because one reading of the list can miss a process whose parent starts it and ends meanwhile.
    private bool Await(TimeSpan most, Func<bool> hasEnded)
    {
        var deadline = Environment.TickCount64 + (long)most.TotalMilliseconds;
        do
        {
            lock (gate)
            {
                if (hasEnded() && hasEnded())
                    return true;
            }

            Thread.Sleep(PauseMilliseconds);
        } while (Environment.TickCount64 < deadline);
        return false;
    }

    // What a process starts after its signal is part of its tidying up, and is left to it while it lives.
    private bool SignalNewcomers(int signal)
    {
        var members = Members();
        HashSet<int> tidying = [];
        foreach (var process in members)
        {
            if (tidying.Contains(process.Parent) || !signalled.Add(process.Key))
                tidying.Add(process.Id);
            else
                Send(process, signal);
        }

        return members.Count == 0;
    }

    private bool KillAll()
    {
        var members = Members();
        members.ForEach(process => _ = Posix.kill(process.Id, Posix.Kill));
        return members.Count == 0;
    }

    // Parents come first, so that a script is told before it can see its child end and go on to its next line.
    private List<LiveProcess> Members()
    {
        if (tags.Count == 0)
            return [];
        var all = ProcessTable.Read().FindAll(process => process.Id != Environment.ProcessId);
        var children = all.ToLookup(process => process.Parent);
        var found = all.FindAll(IsKnown);
        var ids = found.Select(process => process.Id).ToHashSet();
        for (var i = 0; i < found.Count; i++)
            found.AddRange(children[found[i].Id].Where(child => ids.Add(child.Id)));

        var ordered = found.FindAll(process => !ids.Contains(process.Parent));
        for (var i = 0; i < ordered.Count; i++)
            ordered.AddRange(children[ordered[i].Id]);

        // One that has become another user's, as under sudo, cannot be signalled.
        return ordered.FindAll(process => Posix.kill(process.Id, 0) == 0);
    }

    private bool IsKnown(LiveProcess process) =>
        running.Contains(process.Id) || signalled.Contains(process.Key) || ProcessTag.Of(process.Id).Any(tags.Contains);
}
