using Microsoft.Win32.SafeHandles;

namespace Sprk.Platform;

/// <summary>
/// The single file operations that all others are built from. A link is never followed unless a member says so.
/// </summary>
/// <remarks>Each system has calls of its own. On Linux and macOS, <c>SPRK_PLATFORM=portable</c> sets them aside.</remarks>
internal abstract class FileCalls
{
    private static FileCalls? chosen;

    // It stays null outside tests, so that a real run does not pay for it.
    private static AsyncLocal<FileCalls?>? substitute;

    public static FileCalls Current => substitute?.Value ?? (chosen ??= Choose());

    /// <summary>Whether files have owners, access lists or other attributes that can be copied.</summary>
    public virtual bool HasOwners => false;

    /// <summary>Whether files have permission bits.</summary>
    public virtual bool HasModes => true;

    /// <summary>If not, a pipe or a device looks like an empty file, and opening it could wait for ever.</summary>
    public virtual bool TellsPipesFromFiles => true;

    /// <summary>Whether <see cref="FlushFileSystem"/> can be used.</summary>
    public virtual bool CanFlushFileSystem => false;

    /// <summary>For tests: does some work with other calls. Only the threads and tasks that it starts share them.</summary>
    public static T With<T>(FileCalls calls, Func<T> work)
    {
        var local = LazyInitializer.EnsureInitialized(ref substitute, () => new());
        var before = local.Value;
        local.Value = calls;
        try
        {
            return work();
        }
        finally
        {
            local.Value = before;
        }
    }

    public abstract Stat StatOf(string path);

    /// <summary>The last name of a path as its folder spells it, or null if only a listing of the folder can tell.</summary>
    public virtual string? StoredName(string path) => null;

    /// <summary>When a file was created, or null if its file system does not say.</summary>
    public abstract long? CreatedTicks(string path);

    /// <summary>Whether a path is a folder, through links.</summary>
    public abstract bool IsFolder(string path);

    public abstract bool CanWrite(string path);

    /// <summary>Where a link points, or null if the path is no link.</summary>
    public abstract string? TargetOf(string link);

    /// <summary>The names in a folder, in no order.</summary>
    public abstract List<string> NamesIn(string folder);

    /// <summary>The names in a folder, in no order, with their kinds where those come for free.</summary>
    public virtual List<FolderEntry> EntriesIn(string folder) =>
        NamesIn(folder).ConvertAll(name => new FolderEntry(name, Kind.None));

    /// <summary>The stamp of what a path leads to, through links. A link that leads nowhere gives nothing.</summary>
    public abstract FileStamp StampOf(string path);

    /// <summary>As <see cref="StampOf"/>, for paths from a root. It is quickest if those of one folder come together.</summary>
    public virtual void ReadStamps(string root, ReadOnlySpan<string> paths, Span<FileStamp> stamps)
    {
        for (var i = 0; i < paths.Length; i++)
            stamps[i] = StampOf(Path.Combine(root, paths[i]));
    }

    /// <summary>Opens a file to read, through links.</summary>
    public abstract SafeFileHandle OpenToRead(string path);

    public abstract SafeFileHandle OpenToWrite(string path, FileMode how, int mode);

    /// <summary>Reads on from <paramref name="offset"/>, which must be where the read before it ended.</summary>
    public abstract int Read(SafeFileHandle file, string path, Span<byte> bytes, long offset);

    public abstract void Write(SafeFileHandle file, string path, ReadOnlySpan<byte> bytes, long offset);

    public abstract void CreateFolder(string path, int mode);

    public abstract void CreateLink(string path, string target);

    public abstract void Rename(string from, string to);

    /// <summary>Removes a file, a link or an empty folder.</summary>
    public abstract void Remove(string path, Kind kind);

    public abstract void SetMode(string path, int mode);

    public abstract void SetModified(string path, long ticks);

    /// <summary>Returns once a file, or the names in a folder, would outlast a power cut.</summary>
    public abstract void Flush(string path);

    /// <summary>Opens and locks a file, creating it if need be. Returns null if someone else has the lock.</summary>
    public abstract SafeFileHandle? TryLock(string path);

    /// <summary>Unlocks and closes a file from <see cref="TryLock"/>.</summary>
    public virtual void Unlock(SafeFileHandle file) => file.Dispose();

    /// <summary>Whether two things are known to be on one file system, so that moves and hard links work between them.</summary>
    public virtual bool IsSameDevice(Stat one, Stat other) => false;

    public virtual bool TryHardLink(string from, string to) => false;

    /// <summary>Moves in one step, or returns false where that is not possible.</summary>
    public virtual bool TryMove(string from, string to) => false;

    /// <summary>Throws if it is known beforehand that the folder of a path forbids removing it.</summary>
    public virtual void RequireRemovable(string path) { }

    /// <summary>Sets the owner and the group, as far as the user may.</summary>
    public virtual void SetOwner(string path, uint owner, uint group) => throw new PlatformNotSupportedException();

    /// <summary>Copies extended attributes, and returns whether there were any.</summary>
    public virtual bool CopyAttributes(string from, string to) => throw new PlatformNotSupportedException();

    /// <summary>Flushes the whole file system that a path is on.</summary>
    public virtual void FlushFileSystem(string path) => throw new PlatformNotSupportedException();

    private static FileCalls Choose()
    {
        if (OperatingSystem.IsWindows())
            return new WindowsFileCalls();
        if (Environment.GetEnvironmentVariable("SPRK_PLATFORM") == "portable")
            return new PortableFileCalls();
        if (OperatingSystem.IsLinux())
            return new LinuxFileCalls();
        if (OperatingSystem.IsMacOS())
            return new MacFileCalls();
        return new PortableFileCalls();
    }
}
