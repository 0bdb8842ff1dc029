namespace Sprk.Platform;

/// <summary>A command that <see cref="ProcessTree.Start"/> has started.</summary>
internal abstract class ChildProcess : IDisposable
{
    /// <summary>The pipe from its standard output, or null if it shares sprk's own. Whoever reads the pipe closes it.</summary>
    public abstract Stream? Output { get; }

    /// <summary>The same for its standard error.</summary>
    public abstract Stream? Error { get; }

    /// <summary>Whether all that it started is known to have ended, so that nothing keeps its pipes open.</summary>
    public virtual bool HasLeftNothing => false;

    /// <summary>Starts a program that is in no tree and may outlive sprk. Returns false if it fails within the time.</summary>
    public static bool StartDetached(string program, Launch launch, TimeSpan timeToFail) =>
        OperatingSystem.IsWindows()
            ? WindowsChild.Detach(program, launch, timeToFail)
            : PosixChild.Detach(program, launch, timeToFail);

    /// <summary>Passes interruptions on to it until it ends, and returns its exit status.</summary>
    public abstract int Wait(Interruption interruption);

    public virtual void Dispose() { }
}
