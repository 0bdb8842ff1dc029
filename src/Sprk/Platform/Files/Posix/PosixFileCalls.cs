using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;
using static Sprk.Platform.PosixLibc;

namespace Sprk.Platform;

/// <summary>
/// File operations through the C library, on Linux and macOS. The framework lacks some of them, wraps others in extra calls and
/// advisory locks, and cannot reach a name that is not UTF-8.
/// </summary>
/// <remarks>A subclass holds only what its system numbers, lays out or names differently.</remarks>
internal abstract unsafe class PosixFileCalls : FileCalls
{
    private const int LongestPath = 4096;

    public override bool HasOwners => true;

    public override bool CanFlushFileSystem => true;

    /// <summary>Where <c>struct dirent</c> has the name. The type is the byte before it.</summary>
    protected abstract int NameOffset { get; }

    /// <summary>Reads a <c>struct dirent</c>. Returns null for the folder itself and for its parent.</summary>
    public FolderEntry? EntryAt(nint address)
    {
        var start = (byte*)address + NameOffset;
        var name = MemoryMarshal.CreateReadOnlySpanFromNullTerminated(start);
        if (name is [(byte)'.'] or [(byte)'.', (byte)'.'])
            return null;
        var type = start[-1];
        return new(StrayBytes.Decode(name), type == 0 ? Kind.None : KindOf(type << 12));
    }

    public override Stat StatOf(string path)
    {
        if (!TryReadStatus(path, followLinks: false, out var status))
            return Errno.Last is Errno.NoEntry or Errno.NotAFolder ? default : throw Failure("read", path);
        var kind = KindOf(status.TypeAndMode);
        var mode = status.TypeAndMode & Modes.All;
        return new(kind, mode, status.Size, status.ModifiedTicks, status.Device, status.Links, status.Owner, status.Group);
    }

    public override bool IsFolder(string path) =>
        TryReadStatus(path, followLinks: true, out var status) && KindOf(status.TypeAndMode) == Kind.Folder;

    public override bool CanWrite(string path) => access(path, MayWrite) == 0;

    public override string? TargetOf(string link)
    {
        Span<byte> target = stackalloc byte[LongestPath];
        var length = (int)readlink(link, target, LongestPath);
        return length < 0 ? null : StrayBytes.Decode(target[..length]);
    }

    public override FileStamp StampOf(string path)
    {
        if (!TryReadStatus(path, followLinks: true, out var status))
        {
            var leadsNowhere = Errno.Last is Errno.NoEntry or Errno.NotAFolder || Errno.Last == Errno.TooManyLinks;
            return leadsNowhere ? default : throw Failure("read", path);
        }

        return ToStamp(status);
    }

    public override List<string> NamesIn(string folder) => EntriesIn(folder).ConvertAll(entry => entry.Name);

    public override List<FolderEntry> EntriesIn(string folder)
    {
        var listing = OpenListing(folder);
        if (listing == 0)
            throw Failure("read", folder);
        List<FolderEntry> entries = [];
        for (var address = ReadListing(listing); address != 0; address = ReadListing(listing))
        {
            if (EntryAt(address) is { } entry)
                entries.Add(entry);
        }

        var error = Errno.Last;
        _ = closedir(listing);
        return error == 0 ? entries : throw new DiskException("read", folder, error);
    }

    public override SafeFileHandle OpenToRead(string path) => Opened(Open(path, ReadOnly, mode: 0), "read", path);

    public override SafeFileHandle OpenToWrite(string path, FileMode how, int mode) =>
        Opened(Open(path, WriteOnly | CreationFlags(mustBeNew: how == FileMode.CreateNew), mode), "write", path);

    public override int Read(SafeFileHandle file, string path, Span<byte> bytes, long offset)
    {
        while (true)
        {
            var count = (int)read(file, bytes, bytes.Length);
            if (count >= 0)
                return count;
            ThrowUnlessInterrupted("read", path);
        }
    }

    public override void Write(SafeFileHandle file, string path, ReadOnlySpan<byte> bytes, long offset)
    {
        while (!bytes.IsEmpty)
        {
            var count = (int)pwrite(file, bytes, bytes.Length, (nint)offset);
            if (count < 0)
            {
                ThrowUnlessInterrupted("write", path);
                continue;
            }

            bytes = bytes[count..];
            offset += count;
        }
    }

    public override void CreateFolder(string path, int mode) => Check(mkdir(path, mode), "create", path);

    public override void CreateLink(string path, string target) => Check(symlink(target, path), "create", path);

    public override void Rename(string from, string to) => Check(rename(from, to), "write", to);

    public override void Remove(string path, Kind kind) => Check(remove(path), "remove", path);

    public override void SetMode(string path, int mode) => Check(chmod(path, mode), "set the mode of", path);

    public override void SetModified(string path, long ticks)
    {
        var seconds = ticks / TimeSpan.TicksPerSecond - DateTime.UnixEpoch.Ticks / TimeSpan.TicksPerSecond;
        var nanoseconds = ticks % TimeSpan.TicksPerSecond * TimeSpan.NanosecondsPerTick;
        Check(SetModifiedTime(path, (nint)seconds, (nint)nanoseconds), "set the time of", path);
    }

    public override SafeFileHandle? TryLock(string path)
    {
        var file = OpenToWrite(path, FileMode.OpenOrCreate, Modes.PrivateFile);
        if (flock(file, LockExclusive | DoNotWait) == 0)
            return file;
        var error = Errno.Last;
        file.Dispose();
        return error == Errno.WouldBlock ? null : throw new DiskException("lock", path, error);
    }

    public override void Unlock(SafeFileHandle file)
    {
        // A child that another thread is just starting shares the descriptor, so closing alone might not unlock.
        if (!file.IsClosed)
            _ = flock(file, ReleaseLock);
        file.Dispose();
    }

    public override bool IsSameDevice(Stat one, Stat other) => one.Device == other.Device;

    public override bool TryMove(string from, string to) => rename(from, to) == 0;

    public override void RequireRemovable(string path) =>
        Check(access(Path.GetDirectoryName(path) ?? path, MayWrite), "remove", path);

    public override void SetOwner(string path, uint owner, uint group)
    {
        // Only root may give a file away, but its owner may still be allowed to change its group.
        const uint SameOwner = uint.MaxValue;
        if (lchown(path, owner, group) != 0)
            _ = lchown(path, SameOwner, group);
    }

    public override bool CopyAttributes(string from, string to) => ExtendedAttributes.Copy(from, to);

    protected static long ToTicks(long seconds, long nanoseconds) =>
        DateTime.UnixEpoch.Ticks + seconds * TimeSpan.TicksPerSecond + nanoseconds / TimeSpan.NanosecondsPerTick;

    protected static FileStamp ToStamp(FileStatus status)
    {
        var isExecutable = ((UnixFileMode)status.TypeAndMode & UnixFileMode.UserExecute) != 0;
        return new(KindOf(status.TypeAndMode), isExecutable, status.Size, status.ModifiedTicks, status.ChangedTicks, status.Inode);
    }

    protected static void Check(int result, string verb, string path)
    {
        if (result != 0)
            throw Failure(verb, path);
    }

    /// <summary>Like the calls below, it leaves the reason for a failure in <see cref="Errno.Last"/>.</summary>
    protected abstract bool TryReadStatus(string path, bool followLinks, out FileStatus status);

    /// <summary><c>opendir</c></summary>
    protected abstract nint OpenListing(string folder);

    /// <summary><c>readdir</c></summary>
    protected abstract nint ReadListing(nint listing);

    /// <summary><c>open</c>, for a descriptor that commands do not inherit.</summary>
    protected abstract int Open(string path, int flags, int mode);

    /// <summary>The flags that make <see cref="Open"/> create a file.</summary>
    protected abstract int CreationFlags(bool mustBeNew);

    /// <summary><c>utimensat</c>, which must follow no link and keep the time of the last access.</summary>
    protected abstract int SetModifiedTime(string path, nint seconds, nint nanoseconds);

    private static SafeFileHandle Opened(int descriptor, string verb, string path) =>
        descriptor < 0 ? throw Failure(verb, path) : new(descriptor, ownsHandle: true);

    private static Kind KindOf(int typeAndMode) =>
        (typeAndMode >> 12) switch
        {
            8 => Kind.File,
            4 => Kind.Folder,
            10 => Kind.Link,
            _ => Kind.Other,
        };

    private static DiskException Failure(string verb, string path) => new(verb, path, Errno.Last);

    private static void ThrowUnlessInterrupted(string verb, string path)
    {
        if (Errno.Last != Errno.Interrupted)
            throw Failure(verb, path);
    }
}
