namespace Sprk.Platform;

/// <summary>A tree on Linux or macOS. Its members are found in the list of processes, by their parents and their tags.</summary>
internal sealed class PosixProcessTree(PosixProcessTree? parent, bool ownsProcess) : ProcessTree(parent)
{
    private static readonly TimeSpan HangupGrace = TimeSpan.FromSeconds(1);

    private readonly PosixProcessTree? parent = parent;
    private readonly HashSet<long> tags = [];
    private readonly HashSet<int> running = [];
    private readonly HashSet<(int Id, long Started)> signalled = [];

    public override ProcessTree Branch() => new PosixProcessTree(this, ownsProcess);

    public override ChildProcess Start(string program, Launch launch) => new PosixChild(this, program, launch);

    /// <summary>Starts a command and returns its id. Call <see cref="Forget"/> after waiting for it.</summary>
    public int Spawn(string program, Launch launch, int[] streams)
    {
        var tag = ProcessTag.New();
        lock (Gate)
        {
            var id = PosixSpawn.Start(program, ProcessTag.InEnvironment(launch, tag), streams, ownsProcess ? tag : null);
            for (var tree = this; tree is not null; tree = tree.parent)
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
        lock (Gate)
        {
            for (var tree = this; tree is not null; tree = tree.parent)
                tree.running.Remove(id);
        }
    }

    public override void Signal(int signal, bool groupHasIt = false)
    {
        lock (Gate)
        {
            foreach (var process in Members())
            {
                var hasIt = groupHasIt && process.Group == Posix.getpgrp();
                if (signalled.Add(process.Key) && !hasIt)
                    Send(process, signal);
            }
        }
    }

    public override void End(int signal, TimeSpan grace)
    {
        // What ignores a hangup, as under nohup, is asked to terminate before it is killed.
        if (signal == Posix.Hangup)
        {
            if (WaitUntil(HangupGrace, () => SignalNewcomers(signal)))
                return;
            lock (Gate)
                Members().ForEach(process => Send(process, Posix.Terminate));
        }

        if (WaitUntil(grace, () => SignalNewcomers(signal)))
            return;

        // The wait has a limit because a process that is stuck in the kernel outlasts even this signal.
        WaitUntil(Grace, KillAll);
    }

    public override IEnumerable<string> FilesOpenToWrite()
    {
        lock (Gate)
            return OperatingSystem.IsLinux() ? [.. Members().SelectMany(process => OpenFiles.ToWrite(process.Id))] : [];
    }

    private static void Send(LiveProcess process, int signal)
    {
        _ = Posix.kill(process.Id, signal);

        // A stopped process would not act on it.
        _ = Posix.kill(process.Id, Posix.Continue);
    }

    // What a process starts after its signal is part of its tidying up, and gets no signal while that process lives.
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
