using Sprk.Diagnostics;
using Sprk.Platform;

namespace Sprk.Files;

/// <summary>The folder of entries. Each is named by a number that puts it in the order that undo works back through.</summary>
internal sealed class Journal(string stateFolder, Disk disk)
{
    public const int Format = 1;

    /// <summary>Marks a run that is under way, or was cut short.</summary>
    public const string OpenSuffix = ".open";

    /// <summary>Marks a run that was cut short, and that the user chose to go on from.</summary>
    public const string KeptSuffix = ".unfinished";

    private const int NumberLength = 9;

    public Disk Disk { get; } = disk;

    public string Folder => field ??= FileSystem.Real(Path.Join(stateFolder, "journal"));

    public bool Exists => Directory.Exists(Folder);

    /// <summary>Waits for this process's turn at the journal and at users' files.</summary>
    public FileLock Lock(CancellationToken cancellation)
    {
        FileLock? held = null;
        try
        {
            Disk.EnsureFolder(stateFolder, Modes.PrivateFolder);
            Disk.EnsureFolder(Folder, Modes.PrivateFolder);
            held = FileLock.Take(Path.Join(Folder, "lock"), cancellation);
            var format = Path.Join(Folder, "format");
            if (FileSystem.Exists(format))
                Rows.CheckHeader(format, Rows.Read(FileSystem.Text(format)), "journal", Format);
            else
                Initialize(format);
            return held;
        }
        catch (Exception failure)
        {
            held?.Dispose();
            if (failure is IOException or UnauthorizedAccessException)
                throw Unwritable(failure);
            throw;
        }
    }

    public SprkException Unwritable(Exception failure) =>
        new(
            Codes.Io,
            $"cannot write the journal in the state folder '{stateFolder}': {DiskException.ReasonOf(failure)}",
            hint: "see that the folder can be written and has room, or set XDG_STATE_HOME to another"
        );

    /// <summary>The entries that no live run owns, the latest first.</summary>
    public IEnumerable<Entry> Entries(bool openOnly = false)
    {
        foreach (var name in Enumerable.Reverse(Names()))
        {
            var folder = Path.Join(Folder, name);
            var isOpen = name.EndsWith(OpenSuffix, StringComparison.Ordinal);
            var isWanted = isOpen ? !IsLive(folder) : !openOnly;
            if (!isWanted)
                continue;
            var entry = Entry.Read(folder, Disk);
            if (entry.Units.Count + entry.Watched.Count > 0 || entry.IsSettled)
                yield return entry;
            else
                Discard(entry);
        }
    }

    /// <summary>The names of the finished runs, the oldest first.</summary>
    public List<string> FinishedNames() => Names().FindAll(name => !name.Contains('.'));

    /// <summary>The runs that have finished, or been redone, since an open one first wrote.</summary>
    public IEnumerable<Entry> FinishedAfter(Entry open)
    {
        var number = NumberOf(Path.GetFileName(open.Folder));
        return FinishedNames().Where(name => NumberOf(name) > number).Select(TryRead).OfType<Entry>();
    }

    /// <summary>Returns null for an entry that is damaged or of a newer format, which must not stop another run's end.</summary>
    public Entry? TryRead(string name)
    {
        try
        {
            return Entry.Read(Path.Join(Folder, name), Disk);
        }
        catch (Exception failure) when (failure is SprkException or IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }

    public string NextFolder(string suffix)
    {
        var lastNumber = Names() is [.., var last] ? NumberOf(last) : 0;
        return Path.Join(Folder, $"{lastNumber + 1:D9}{suffix}");
    }

    /// <summary>Shows other runs that an open entry has an owner, for as long as the result is held.</summary>
    public static FileLock? TryLockAsLive(string folder) => FileLock.TryTake(folder + ".live");

    /// <summary>Gives an entry the next number. For an open one, this is the moment its run is finished.</summary>
    public void Renumber(Entry entry, string suffix) => Rename(entry, NextFolder(suffix));

    /// <summary>Finishes an open entry under the number that it has.</summary>
    public void CloseInPlace(Entry entry) => Rename(entry, entry.Folder[..^OpenSuffix.Length]);

    public void Discard(Entry entry)
    {
        Discard(entry.Folder);
        IgnoreDiskFailure(() => Disk.Delete(entry.Folder + ".live"));
    }

    public void Prune() => IgnoreDiskFailure(new Pruning(this).Prune);

    /// <summary>Writes a private file in one step.</summary>
    public void Replace(string path, byte[] bytes)
    {
        Disk.WriteAt(path + ".part", 0, bytes, flush: true);
        Disk.Rename(path + ".part", path);
    }

    /// <summary>Does work that the run can do without, such as freeing space, and ignores a failure of the disk.</summary>
    public static void IgnoreDiskFailure(Action work)
    {
        try
        {
            work();
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException) { }
    }

    private static bool IsLive(string folder)
    {
        using var owner = TryLockAsLive(folder);
        return owner is null;
    }

    private static bool IsEntryName(string name) =>
        name.Length >= NumberLength && NumberOf(name) > 0 && name[NumberLength..] is "" or OpenSuffix or KeptSuffix;

    private static long NumberOf(string name) =>
        long.TryParse(name.AsSpan(0, Math.Min(name.Length, NumberLength)), NumberStyles.None, null, out var number) ? number : 0;

    private void Rename(Entry entry, string folder)
    {
        var live = entry.Folder + ".live";
        entry.MoveTo(folder);

        // If a finished run's new name does not reach the disk, the run only counts as cut short. Reporting that as a failure
        // would lead the user to undo a second time.
        if (entry.IsOpen)
            Disk.Flush(Folder);
        else
            IgnoreDiskFailure(() => Disk.Flush(Folder));
        IgnoreDiskFailure(() => Disk.Delete(live));
    }

    private void Initialize(string format)
    {
        Replace(format, Rows.Write([Rows.Header("journal", Format)]));

        // The folders above may be as new as this one.
        IgnoreDiskFailure(() => Disk.Flush([.. Paths.Upward(Folder)]));
    }

    private void Discard(string folder)
    {
        var trash = Path.Join(Folder, "trash");
        Disk.EnsureFolder(trash, Modes.PrivateFolder);
        Disk.Rename(folder, Path.Join(trash, $"{Random.Shared.NextInt64():x}"));
        IgnoreDiskFailure(
            () => FileSystem.Names(trash).ForEach(name => IgnoreDiskFailure(() => Disk.Delete(Path.Join(trash, name))))
        );
    }

    private List<string> Names() => FileSystem.Names(Folder).FindAll(IsEntryName);
}
