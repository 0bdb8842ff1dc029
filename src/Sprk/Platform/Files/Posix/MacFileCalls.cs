using System.Runtime.InteropServices;
using static Sprk.Platform.MacLibc;

namespace Sprk.Platform;

/// <summary>What macOS does in its own way.</summary>
internal sealed class MacFileCalls : PosixFileCalls
{
    private static bool IsArm => RuntimeInformation.ProcessArchitecture == Architecture.Arm64;

    // The name comes after two 64-bit numbers, two lengths and a type.
    protected override int NameOffset => 21;

    public static FileStatus StatusOf(in Stat64 fields) =>
        new(
            fields.TypeAndMode,
            fields.Size,
            ToTicks(fields.ModifiedSeconds, fields.ModifiedNanoseconds),
            ToTicks(fields.ChangedSeconds, fields.ChangedNanoseconds),
            fields.Inode,
            fields.Device,
            fields.Links,
            fields.Owner,
            fields.Group
        );

    /// <summary>When a file was created, or null on a file system that keeps no such time.</summary>
    public static long? BirthOf(in Stat64 fields) =>
        fields.BirthSeconds > 0 ? ToTicks(fields.BirthSeconds, fields.BirthNanoseconds) : null;

    public override long? CreatedTicks(string path) => TryStat(path, followLinks: false, out var fields) ? BirthOf(fields) : null;

    public override void Flush(string path)
    {
        // Here fsync leaves the data in the drive's cache, so it serves only where there is nothing better, as on a network.
        using var file = OpenToRead(path);
        var result = fcntl(file, FullSync);
        if (result != 0 && IsUnsupported(Errno.Last))
            result = fsync(file);
        if (result != 0 && !IsUnsupported(Errno.Last))
            throw new DiskException("flush", path, Errno.Last);
    }

    public override void FlushFileSystem(string path)
    {
        // A volume that cannot empty a drive's cache says so only after it has written everything out.
        var error = sync_volume_np(path, SyncVolumeFully | WaitForVolume);
        if (error != 0 && !IsUnsupported(error))
            throw new DiskException("flush", path, error);
    }

    // Here link would follow a symbolic link, and linkat does not.
    public override bool TryHardLink(string from, string to) =>
        !IsKeptFromDeletion(from) && linkat(CurrentFolder, from, CurrentFolder, to, 0) == 0;

    public override bool CopyAttributes(string from, string to)
    {
        var hasAttributes = base.CopyAttributes(from, to);

        // An access list is no extended attribute here, as it is on Linux.
        var list = acl_get_link_np(from, ExtendedAccessList);
        if (list == 0)
            return hasAttributes;
        if (!IsKeptFromDeletion(from))
            _ = acl_set_link_np(to, ExtendedAccessList, list);
        _ = acl_free(list);
        return true;
    }

    protected override bool TryReadStatus(string path, bool followLinks, out FileStatus status)
    {
        var isFound = TryStat(path, followLinks, out var fields);
        status = StatusOf(fields);
        return isFound;
    }

    protected override nint OpenListing(string folder) => IsArm ? opendir(folder) : OpendirOnIntel(folder);

    protected override nint ReadListing(nint listing) => IsArm ? readdir(listing) : ReaddirOnIntel(listing);

    protected override int Open(string path, int flags, int mode) =>
        IsArm ? OpenOnArm(path, flags | CloseOnExec, 0, 0, 0, 0, 0, 0, mode) : open(path, flags | CloseOnExec, mode);

    protected override int CreationFlags(bool mustBeNew) => mustBeNew ? Create | Exclusive : Create;

    protected override int SetModifiedTime(string path, nint seconds, nint nanoseconds) =>
        utimensat(CurrentFolder, path, [0, KeepTime, seconds, nanoseconds], NoFollow);

    private static bool TryStat(string path, bool followLinks, out Stat64 fields)
    {
        var flags = followLinks ? 0 : NoFollow;
        return IsArm
            ? fstatat(CurrentFolder, path, out fields, flags) == 0
            : FstatatOnIntel(CurrentFolder, path, out fields, flags) == 0;
    }

    // An access list can forbid deleting a file. A hard link or a copy that shared the list could never be cleared away.
    private static bool IsKeptFromDeletion(string path) =>
        faccessat(CurrentFolder, path, MayDelete, NoFollow) != 0 && Errno.Last is NotPermitted or AccessDenied;

    private static bool IsUnsupported(int error) => error is NotSupported or InvalidArgument or WrongKindOfFile or ReadOnlyDisk;
}
