using Sprk.Files;
using Sprk.Platform;

namespace Sprk.Surroundings;

/// <summary>What a run under <c>--watch</c> tells the watcher. All paths are full.</summary>
internal abstract class WatchHooks
{
    /// <summary>Whether something has run that writes files without sprk's knowledge: a command, or a C# call.</summary>
    public bool HasUnknownWriter { get; set; }

    /// <summary>Called before a Sprkfile or a <c>.env</c> is read, whether it exists or not.</summary>
    public abstract void BeforeRead(string path);

    /// <summary>Called before sprk changes a path, with the name that <see cref="Disk"/> has for the operation.</summary>
    public abstract void BeforeWrite(string operation, string path);

    /// <summary>Watches the sources of a task from now on. A later call for the same task starts afresh.</summary>
    public abstract void WatchSources(object task, string root, GlobWalk sources);

    /// <summary>Watches all that git does not ignore under these folders, unless some task turns out to have sources.</summary>
    public abstract void WatchFolders(List<string> roots);

    public abstract void AddOutputs(string root, GlobWalk outputs, bool areOfService);

    public abstract void AddService(ProcessTree processes);

    /// <summary>
    /// Waits while the run's services are up. Returns true after a change, and false after a cancellation or once
    /// <paramref name="hasEnded"/> holds.
    /// </summary>
    public abstract bool AwaitChangeWhileServing(Func<bool> hasEnded, CancellationToken cancellation);
}
