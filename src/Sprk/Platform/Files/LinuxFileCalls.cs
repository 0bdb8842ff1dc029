using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;
using static Sprk.Platform.LinuxLibc;

namespace Sprk.Platform;

/// <summary>
/// File operations through the C library. The framework lacks some of them, wraps others in extra calls and advisory locks, and
/// cannot reach a name that is not UTF-8.
/// </summary>
internal sealed unsafe class LinuxFileCalls : FileCalls
{
    private const int LongestPath = 4096;

    public override bool HasOwners => true;

    public override bool CanFlushFileSystem => true;

    public override Stat StatOf(string path)
    {
        Statx fields = default;
        if (statx(CurrentFolder, path, NoFollow, BasicFields, &fields) != 0)
            return Errno.Last is Errno.NoEntry or Errno.NotAFolder ? default : throw Failure("read", path);
        var kind = KindOf(fields.TypeAndMode);
        var mode = fields.TypeAndMode & Modes.All;
        var modified = ToTicks(fields.ModifiedSeconds, fields.ModifiedNanoseconds);
        return new(kind, mode, fields.Size, modified, fields.Device, fields.Links, fields.Owner, fields.Group);
    }

    public override long? CreatedTicks(string path)
    {
        Statx fields = default;
        if (statx(CurrentFolder, path, NoFollow, BirthField, &fields) != 0 || (fields.FilledFields & BirthField) == 0)
            return null;
        return ToTicks(fields.BirthSeconds, fields.BirthNanoseconds);
    }

    public override bool IsFolder(string path)
    {
        Statx fields = default;
        return statx(CurrentFolder, path, 0, BasicFields, &fields) == 0 && KindOf(fields.TypeAndMode) == Kind.Folder;
    }

    public override bool CanWrite(string path) => access(path, MayWrite) == 0;

    public override string? TargetOf(string link)
    {
        Span<byte> target = stackalloc byte[LongestPath];
        var length = (int)readlink(link, target, LongestPath);
        return length < 0 ? null : StrayBytes.Decode(target[..length]);
    }

    public override FileStamp StampOf(string path)
    {
        const int TooManyLinks = 40;
        Statx fields = default;
        if (statx(CurrentFolder, path, 0, BasicFields, &fields) != 0)
            return Errno.Last is Errno.NoEntry or Errno.NotAFolder or TooManyLinks ? default : throw Failure("read", path);
        var isExecutable = ((UnixFileMode)fields.TypeAndMode & UnixFileMode.UserExecute) != 0;
        var modified = ToTicks(fields.ModifiedSeconds, fields.ModifiedNanoseconds);
        var changed = ToTicks(fields.ChangedSeconds, fields.ChangedNanoseconds);
        return new(KindOf(fields.TypeAndMode), isExecutable, fields.Size, modified, changed, fields.Inode);
    }

    public override List<string> NamesIn(string folder) => EntriesIn(folder).ConvertAll(entry => entry.Name);

    public override List<FolderEntry> EntriesIn(string folder)
    {
        // In struct dirent, the name comes after two words, a length and a type.
        var nameOffset = 2 * sizeof(nint) + 3;
        var listing = opendir(folder);
        if (listing == 0)
            throw Failure("read", folder);
        List<FolderEntry> entries = [];
        for (var entry = readdir(listing); entry != null; entry = readdir(listing))
        {
            var name = MemoryMarshal.CreateReadOnlySpanFromNullTerminated(entry + nameOffset);
            var type = entry[nameOffset - 1];
            if (name is not ([(byte)'.'] or [(byte)'.', (byte)'.']))
                entries.Add(new(StrayBytes.Decode(name), type == 0 ? Kind.None : KindOf(type << 12)));
        }

        var error = Errno.Last;
        _ = closedir(listing);
        return error == 0 ? entries : throw new DiskException("read", folder, error);
    }

    public override SafeFileHandle OpenToRead(string path) => Open(path, ReadOnly, mode: 0);

    public override SafeFileHandle OpenToWrite(string path, FileMode how, int mode) =>
        Open(path, WriteOnly | Create | (how == FileMode.CreateNew ? Exclusive : 0), mode);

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
        ReadOnlySpan<nint> accessedAndModified = [0, KeepTime, (nint)seconds, (nint)nanoseconds];
        Check(utimensat(CurrentFolder, path, accessedAndModified, NoFollow), "set the time of", path);
    }

    public override void Flush(string path)
    {
        using var file = OpenToRead(path);
        RandomAccess.FlushToDisk(file);
    }

    public override void FlushFileSystem(string path)
    {
        using var file = OpenToRead(path);
        Check(syncfs(file), "flush", path);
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

    public override bool TryHardLink(string from, string to) => link(from, to) == 0;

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

    private static SafeFileHandle Open(string path, int flags, int mode)
    {
        var descriptor = open(path, flags | CloseOnExec, mode);
        if (descriptor < 0)
            throw Failure(flags == ReadOnly ? "read" : "write", path);
        return new(descriptor, ownsHandle: true);
    }

    private static Kind KindOf(int typeAndMode) =>
        (typeAndMode >> 12) switch
        {
            8 => Kind.File,
            4 => Kind.Folder,
            10 => Kind.Link,
            _ => Kind.Other,
        };

    private static long ToTicks(long seconds, uint nanoseconds) =>
        DateTime.UnixEpoch.Ticks + seconds * TimeSpan.TicksPerSecond + nanoseconds / TimeSpan.NanosecondsPerTick;

    private static DiskException Failure(string verb, string path) => new(verb, path, Errno.Last);

    private static void Check(int result, string verb, string path)
    {
        if (result != 0)
            throw Failure(verb, path);
    }

    private static void ThrowUnlessInterrupted(string verb, string path)
    {
        if (Errno.Last != Errno.Interrupted)
            throw Failure(verb, path);
    }
}
