namespace Sprk.Platform;

/// <summary>Commands and all that they have started, also what has outlived its parent. Any thread may end them.</summary>
/// <remarks>
/// A run has one tree. To stop one command alone, give its <see cref="Launch"/> a <see cref="Branch"/> and end that. Nothing is
/// looked up until a tree is signalled, and a tree that is only disposed leaves its processes running.
/// </remarks>
internal abstract class ProcessTree : IDisposable
{
    private const int PauseMilliseconds = 10;

    /// <summary>How long a process has to end by itself before it is killed.</summary>
    public static readonly TimeSpan Grace = TimeSpan.FromSeconds(5);

    protected ProcessTree(ProcessTree? parent) => Gate = parent?.Gate ?? new();

    /// <summary>The lock that a tree shares with all its branches.</summary>
    protected Lock Gate { get; }

    /// <param name="ownsProcess">Whether sprk is the whole program, and so may change its own limits for a moment.</param>
    public static ProcessTree Create(bool ownsProcess) =>
        OperatingSystem.IsWindows() ? new WindowsProcessTree(parent: null) : new PosixProcessTree(parent: null, ownsProcess);

    /// <summary>A part of this tree that can be ended alone.</summary>
    public abstract ProcessTree Branch();

    /// <summary>Starts a command in this tree.</summary>
    public abstract ChildProcess Start(string program, Launch launch);

    /// <summary>Asks each process to end, once. Windows has no way to ask, so there they are killed.</summary>
    /// <param name="signal">The signal to send.</param>
    /// <param name="groupHasIt">Whether the processes in sprk's own group have had the signal already.</param>
    public abstract void Signal(int signal, bool groupHasIt = false);

    /// <summary>Asks each process to end, kills those that are left after <paramref name="grace"/>, and waits for them.</summary>
    public abstract void End(int signal, TimeSpan grace);

    /// <summary>The full paths of the files that its processes have open to write, where the system tells that.</summary>
    public virtual IEnumerable<string> FilesOpenToWrite() => [];

    public virtual void Dispose() { }

    /// <summary>Returns whether all processes ended within the time.</summary>
    protected bool WaitUntil(TimeSpan timeout, Func<bool> hasEnded)
    {
        var deadline = Environment.TickCount64 + (long)timeout.TotalMilliseconds;
        do
        {
            lock (Gate)
            {
                // It is asked twice, because one reading of the list can miss a process whose parent starts it and ends meanwhile.
                if (hasEnded() && hasEnded())
                    return true;
            }

            Thread.Sleep(PauseMilliseconds);
        } while (Environment.TickCount64 < deadline);
        return false;
    }
}
