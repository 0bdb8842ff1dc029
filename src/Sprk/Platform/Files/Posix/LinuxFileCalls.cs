using Microsoft.Win32.SafeHandles;
using static Sprk.Platform.LinuxLibc;

namespace Sprk.Platform;

/// <summary>What Linux does in its own way.</summary>
internal sealed unsafe class LinuxFileCalls : PosixFileCalls
{
    private const int LongestName = 255;

    // The name comes after two words, a length and a type.
    protected override int NameOffset => 2 * sizeof(nint) + 3;

    public override long? CreatedTicks(string path)
    {
        Statx fields = default;
        if (statx(CurrentFolder, path, NoFollow, BirthField, &fields) != 0 || (fields.FilledFields & BirthField) == 0)
            return null;
        return ToTicks(fields.BirthSeconds, fields.BirthNanoseconds);
    }

    // Following a whole path takes the kernel nearly as long as the rest of the call, so each folder is opened once.
    public override void ReadStamps(string root, ReadOnlySpan<string> paths, Span<FileStamp> stamps)
    {
        for (var start = 0; start < paths.Length;)
        {
            var folder = FolderOf(paths[start]);
            var end = start + 1;
            while (end < paths.Length && FolderOf(paths[end]).SequenceEqual(folder))
                end++;
            ReadStampsInOneFolder(root, paths[start..end], stamps[start..end]);
            start = end;
        }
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
        status = StatusOf(fields);
        return result == 0;
    }

    protected override nint OpenListing(string folder) => opendir(folder);

    protected override nint ReadListing(nint listing) => readdir(listing);

    protected override int Open(string path, int flags, int mode) => open(path, flags | CloseOnExec, mode);

    protected override int CreationFlags(bool mustBeNew) => mustBeNew ? Create | Exclusive : Create;

    protected override int SetModifiedTime(string path, nint seconds, nint nanoseconds) =>
        utimensat(CurrentFolder, path, [0, KeepTime, seconds, nanoseconds], NoFollow);

    private static FileStatus StatusOf(in Statx fields) =>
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

    private static ReadOnlySpan<char> FolderOf(string path) => path.AsSpan(0, path.LastIndexOf('/') + 1);

    // Whatever fails here is asked for again by its whole path, which tells a missing file from an error.
    private void ReadStampsInOneFolder(string root, ReadOnlySpan<string> paths, Span<FileStamp> stamps)
    {
        var prefix = FolderOf(paths[0]).ToString();
        var descriptor = paths.Length > 1 ? Open(Path.Combine(root, prefix), PathOnly, mode: 0) : -1;
        using var folder = new SafeFileHandle(descriptor, ownsHandle: descriptor >= 0);
        Span<byte> bytes = stackalloc byte[3 * LongestName + 1];
        Statx fields = default;
        for (var i = 0; i < paths.Length; i++)
        {
            var name = paths[i].AsSpan(prefix.Length);
            var isFound = false;
            if (descriptor >= 0 && name.Length <= LongestName)
            {
                bytes[StrayBytes.Encode(name, bytes)] = 0;
                isFound = StatxInFolder(descriptor, bytes, 0, BasicFields, &fields) == 0;
            }

            stamps[i] = isFound ? ToStamp(StatusOf(fields)) : StampOf(Path.Combine(root, paths[i]));
        }
    }
}
