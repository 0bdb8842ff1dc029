using System.Runtime.InteropServices;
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
internal abstract class FileSnapshot
{
    public static readonly FileSnapshot Empty = new Taken([], []);

    private const int BatchSize = 128;

    // A disk's clock moves in steps, and two edits within one step get the same time.
    private const long FineClockStep = 50 * TimeSpan.TicksPerMillisecond;
    private const long CoarseClockStep = 3 * TimeSpan.TicksPerSecond;

    public abstract int Count { get; }

    public abstract List<string> Paths { get; }

    /// <summary>
    /// Looks at the files on all cores, and reads only those that may have changed since an earlier snapshot. If none may have, it
    /// gives that snapshot, which spares every later comparison.
    /// </summary>
    public static FileSnapshot Take(string root, List<string> paths, FileSnapshot earlier, CancellationToken cancellation)
    {
        var began = DateTime.UtcNow.Ticks;
        var states = new FileState[paths.Count];
        var differs = paths.Count != earlier.Count;
        void TakeBatch(int number)
        {
            var start = number * BatchSize;
            var batch = CollectionsMarshal.AsSpan(paths)[start..Math.Min(start + BatchSize, paths.Count)];
            Span<FileStamp> stamps = stackalloc FileStamp[batch.Length];
            FileCalls.Current.ReadStamps(root, batch, stamps);
            for (var i = 0; i < batch.Length; i++)
            {
                cancellation.ThrowIfCancellationRequested();
                var known = earlier.IndexOf(batch[i], likely: start + i);
                var before = known >= 0 ? earlier.StateAt(known) : default;
                var isUntouched = before.IsSettled && before.Stamp == stamps[i];
                states[start + i] = isUntouched ? before : Read(Path.Combine(root, batch[i]), stamps[i], began);
                if (!isUntouched)
                    differs = true;
            }
        }

        ParallelLoop.Each((paths.Count + BatchSize - 1) / BatchSize, TakeBatch, batchSize: 1);
        return differs ? new Taken(paths, states) : earlier;
    }

    public abstract FileState StateAt(int index);

    /// <summary>The first way in which the content differs from an earlier snapshot's, as in "'a.c' is new"; or null.</summary>
    public string? ChangeSince(FileSnapshot earlier)
    {
        if (this == earlier)
            return null;
        var paths = Paths;
        for (var i = 0; i < paths.Count; i++)
        {
            var known = earlier.IndexOf(paths[i], likely: i);
            if (known < 0)
                return $"'{paths[i]}' is new";
            if (!StateAt(i).HasContentOf(earlier.StateAt(known)))
                return StateAt(i).Stamp.Kind == Kind.None ? $"'{paths[i]}' is gone" : $"'{paths[i]}' has changed";
        }

        if (paths.Count == earlier.Count)
            return null;
        return $"'{earlier.Paths.Find(path => IndexOf(path, likely: 0) < 0)}' is gone";
    }

    /// <summary>Whether a file was written since an earlier snapshot of the same paths, even if with the same content.</summary>
    public bool WasTouchedSince(FileSnapshot earlier)
    {
        for (var i = 0; i < Count; i++)
        {
            if (StateAt(i).Stamp != earlier.StateAt(i).Stamp)
                return true;
        }

        return false;
    }

    /// <summary>Whether storing this in place of an earlier snapshot of the same paths would spare some reading.</summary>
    public bool SparesMoreReadingThan(FileSnapshot earlier)
    {
        if (this == earlier)
            return false;
        for (var i = 0; i < Count; i++)
        {
            if (StateAt(i).IsSettled && StateAt(i) != earlier.StateAt(i))
                return true;
        }

        return false;
    }

    protected abstract bool HasPathAt(int index, string path);

    private static FileState Read(string path, FileStamp stamp, long began)
    {
        if (stamp.Kind == Kind.File)
            return new(stamp, new Content(path, stamp.Size).Hash(), IsSettled(stamp, began));

        // What is no regular file is known by its kind, and a link also by its target.
        var target = FileCalls.Current.TargetOf(path);
        return new(default(FileStamp) with { Kind = stamp.Kind }, new Digest().Add(target).Value, IsSettled: false);
    }

    // Without a time of change, an edit could keep the whole stamp.
    private static bool IsSettled(FileStamp stamp, long now)
    {
        var isRoundTime = stamp.ChangedTicks % (10 * TimeSpan.TicksPerMillisecond) == 0;
        var step = isRoundTime ? CoarseClockStep : FineClockStep;
        return stamp.ChangedTicks != 0 && Math.Max(stamp.ChangedTicks, stamp.ModifiedTicks) < now - step;
    }

    private int IndexOf(string path, int likely) =>
        likely < Count && HasPathAt(likely, path) ? likely : OrdinalOrder.IndexIn(Paths, path);

    private sealed class Taken(List<string> paths, FileState[] states) : FileSnapshot
    {
        public override int Count => states.Length;

        public override List<string> Paths => paths;

        public override FileState StateAt(int index) => states[index];

        protected override bool HasPathAt(int index, string path) => paths[index] == path;
    }
}
