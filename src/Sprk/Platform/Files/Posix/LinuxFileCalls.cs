using static Sprk.Platform.LinuxLibc;

namespace Sprk.Platform;

/// <summary>What Linux does in its own way.</summary>
internal sealed unsafe class LinuxFileCalls : PosixFileCalls
{
    // The name comes after two words, a length and a type.
    protected override int NameOffset => 2 * sizeof(nint) + 3;

    public override long? CreatedTicks(string path)
    {
        Statx fields = default;
        if (statx(CurrentFolder, path, NoFollow, BirthField, &fields) != 0 || (fields.FilledFields & BirthField) == 0)
            return null;
        return ToTicks(fields.BirthSeconds, fields.BirthNanoseconds);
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

    public override bool TryHardLink(string from, string to) => link(from, to) == 0;

    protected override bool TryReadStatus(string path, bool followLinks, out FileStatus status)
    {
        Statx fields = default;
        var result = statx(CurrentFolder, path, followLinks ? 0 : NoFollow, BasicFields, &fields);
        status = new(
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
        return result == 0;
    }

    protected override nint OpenListing(string folder) => opendir(folder);

    protected override nint ReadListing(nint listing) => readdir(listing);

    protected override int Open(string path, int flags, int mode) => open(path, flags | CloseOnExec, mode);

    protected override int CreationFlags(bool mustBeNew) => mustBeNew ? Create | Exclusive : Create;

    protected override int SetModifiedTime(string path, nint seconds, nint nanoseconds) =>
        utimensat(CurrentFolder, path, [0, KeepTime, seconds, nanoseconds], NoFollow);
}
