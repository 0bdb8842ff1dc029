using Sprk.Files;
using Sprk.Platform;

namespace Sprk.Running;

/// <summary>A file as it was at one moment.</summary>
/// <param name="Stamp">What the system said of it.</param>
/// <param name="Hash">Its content.</param>
/// <param name="IsSettled">Whether any later edit is sure to change the stamp, so that an equal stamp spares the reading.</param>
internal readonly record struct FileState(FileStamp Stamp, UInt128 Hash, bool IsSettled)
{
    public bool HasContentOf(FileState other) =>
        Hash == other.Hash && Stamp.Kind == other.Stamp.Kind && Stamp.IsExecutable == other.Stamp.IsExecutable;
}

/// <summary>Sorted paths, and the state of each.</summary>
internal sealed class FileSnapshot(List<string> paths, FileState[] states)
{
    public static readonly FileSnapshot Empty = new([], []);

    // A disk's clock moves in steps, and two edits within one step get the same time.
    private const long FineClockStep = 50 * TimeSpan.TicksPerMillisecond;
    private const long CoarseClockStep = 3 * TimeSpan.TicksPerSecond;

    public List<string> Paths => paths;

    public FileState[] States => states;

    /// <summary>Looks at the files on all cores, and reads only those that may have changed since an earlier snapshot.</summary>
    public static FileSnapshot Take(string root, List<string> paths, FileSnapshot earlier, CancellationToken cancellation)
    {
        var began = DateTime.UtcNow.Ticks;
        var calls = FileCalls.Current;
        var states = new FileState[paths.Count];
        ParallelLoop.Each(paths.Count, i =>
        {
            cancellation.ThrowIfCancellationRequested();
            var path = Path.Combine(root, paths[i]);
            var stamp = calls.StampOf(path);
            var known = earlier.IndexOf(paths[i], likely: i);
            if (known >= 0 && earlier.States[known].IsSettled && earlier.States[known].Stamp == stamp)
                states[i] = earlier.States[known];
            else if (stamp.Kind == Kind.File)
                states[i] = new(stamp, new Content(path, stamp.Size).Hash(), IsSettled(stamp, began));
            else
                states[i] = StateOfOtherKind(stamp.Kind, calls.TargetOf(path));
        });
        return new(paths, states);
    }

    /// <summary>The first way in which the content differs from an earlier snapshot's, as in "'a.c' is new"; or null.</summary>
    public string? ChangeSince(FileSnapshot earlier)
    {
        for (var i = 0; i < paths.Count; i++)
        {
            var known = earlier.IndexOf(paths[i], likely: i);
            if (known < 0)
                return $"'{paths[i]}' is new";
            if (!states[i].HasContentOf(earlier.States[known]))
                return states[i].Stamp.Kind == Kind.None ? $"'{paths[i]}' is gone" : $"'{paths[i]}' has changed";
        }

        if (paths.Count == earlier.Paths.Count)
            return null;
        return $"'{earlier.Paths.Find(path => IndexOf(path, likely: 0) < 0)}' is gone";
    }

    /// <summary>Whether a file was written since an earlier snapshot of the same paths, even if with the same content.</summary>
    public bool WasTouchedSince(FileSnapshot earlier)
    {
        for (var i = 0; i < states.Length; i++)
        {
            if (states[i].Stamp != earlier.States[i].Stamp)
                return true;
        }

        return false;
    }

    /// <summary>Whether storing this in place of an earlier snapshot of the same paths would spare some reading.</summary>
    public bool SparesMoreReadingThan(FileSnapshot earlier)
    {
        for (var i = 0; i < states.Length; i++)
        {
            if (states[i].IsSettled && states[i] != earlier.States[i])
                return true;
        }

        return false;
    }

    // What is no regular file is known by its kind, and a link also by its target.
    private static FileState StateOfOtherKind(Kind kind, string? target) =>
        new(default(FileStamp) with { Kind = kind }, new Digest().Add(target).Value, IsSettled: false);

    // Without a time of change, an edit could keep the whole stamp.
    private static bool IsSettled(FileStamp stamp, long now)
    {
        var isRoundTime = stamp.ChangedTicks % (10 * TimeSpan.TicksPerMillisecond) == 0;
        var step = isRoundTime ? CoarseClockStep : FineClockStep;
        return stamp.ChangedTicks != 0 && Math.Max(stamp.ChangedTicks, stamp.ModifiedTicks) < now - step;
    }

    private int IndexOf(string path, int likely) =>
        likely < paths.Count && paths[likely] == path ? likely : OrdinalOrder.IndexIn(paths, path);
}
