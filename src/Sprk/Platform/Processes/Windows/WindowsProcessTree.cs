namespace Sprk.Platform;

/// <summary>A tree on Windows, with a job object for each command.</summary>
internal sealed class WindowsProcessTree(WindowsProcessTree? parent) : ProcessTree(parent)
{
    private readonly WindowsProcessTree? parent = parent;
    private readonly List<WindowsJob> jobs = [];

    public override ProcessTree Branch() => new WindowsProcessTree(this);

    public override ChildProcess Start(string program, Launch launch)
    {
        // With the lock held, a signal cannot come between the start and the moment when the tree knows of it.
        lock (Gate)
        {
            var child = new WindowsChild(program, launch);
            for (var tree = this; tree is not null; tree = tree.parent)
                tree.jobs.Add(child.Job);
            return child;
        }
    }

    public override void Signal(int signal, bool groupHasIt = false)
    {
        lock (Gate)
            jobs.ForEach(job => job.Kill(128 + signal));
    }

    public override void End(int signal, TimeSpan grace)
    {
        Signal(signal);
        WaitUntil(grace, () => jobs.TrueForAll(job => job.IsEmpty));
    }

    public override void Dispose()
    {
        // The root has the jobs of all its branches too.
        if (parent is null)
        {
            lock (Gate)
            {
                jobs.ForEach(job => job.Dispose());
                jobs.Clear();
            }
        }

        base.Dispose();
    }
}
