using Sprk.Files;
using Sprk.Platform;

namespace Sprk.Hosting;

/// <summary>Stands for what is in a file. For one that is not read, its size and time stand in for the hash.</summary>
internal readonly record struct ContentMark(UInt128 Hash, bool IsExecutable);

/// <summary>Tells what is in files, and reads one again only when its stamp gives a reason to.</summary>
internal sealed class FileContents
{
    private const long LargestRead = 64 << 20;

    // The coarsest clock of a file system. A second write within one of its ticks leaves the stamp as it was.
    private const long ClockStep = 2 * TimeSpan.TicksPerSecond;

    private readonly Dictionary<string, Reading> readings = [];

    /// <summary>Returns null if there is no regular file at the path.</summary>
    public ContentMark? Of(string path)
    {
        FileStamp stamp = default;
        try
        {
            stamp = FileCalls.Current.StampOf(path);
            return stamp.Kind == Kind.File ? Read(path, stamp) : null;
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            // Windows refuses while another program has the file, which is no change in itself.
            return readings.TryGetValue(path, out var known) && known.Stamp == stamp ? known.Content : Unread(stamp);
        }
    }

    /// <summary>Lets go of the files that were not asked for since the last call.</summary>
    public void ForgetUnused()
    {
        foreach (var (path, reading) in readings)
        {
            if (!reading.IsUsed)
                readings.Remove(path);
            reading.IsUsed = false;
        }
    }

    private static ContentMark Unread(FileStamp stamp) =>
        new(new((ulong)stamp.Size, (ulong)stamp.ModifiedTicks), stamp.IsExecutable);

    private ContentMark Read(string path, FileStamp stamp)
    {
        if (stamp.Size > LargestRead)
            return Unread(stamp);
        if (!readings.TryGetValue(path, out var reading) || !reading.IsSettled || reading.Stamp != stamp)
        {
            var age = DateTime.UtcNow.Ticks - Math.Max(stamp.ModifiedTicks, stamp.ChangedTicks);
            var content = new ContentMark(new Content(path, stamp.Size).Hash(), stamp.IsExecutable);
            reading = new(stamp, content, IsSettled: Math.Abs(age) > ClockStep);
            readings[path] = reading;
        }

        reading.IsUsed = true;
        return reading.Content;
    }

    private sealed record Reading(FileStamp Stamp, ContentMark Content, bool IsSettled)
    {
        public bool IsUsed { get; set; }
    }
}
