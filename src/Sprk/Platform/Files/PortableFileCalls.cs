using System.IO.Enumeration;
using Microsoft.Win32.SafeHandles;

namespace Sprk.Platform;

/// <summary>File operations through the framework alone, for macOS and Windows.</summary>
internal sealed class PortableFileCalls : FileCalls
{
    private const FileAttributes Missing = (FileAttributes)(-1);

    public override Stat StatOf(string path)
    {
        var file = new FileInfo(path);
        if (file.Attributes == Missing)
            return default;
        var kind = KindOf(file);
        var mode = OperatingSystem.IsWindows() ? Modes.File : (int)file.UnixFileMode;
        var size = kind == Kind.File ? file.Length : 0;
        return new(kind, mode, size, file.LastWriteTimeUtc.Ticks, Device: 0, Links: 1, Owner: 0, Group: 0);
    }

    public override FileStamp StampOf(string path)
    {
        var stat = StatOf(path);
        try
        {
            if (stat.Kind == Kind.Link)
                stat = StatOf(File.ResolveLinkTarget(path, returnFinalTarget: true)!.FullName);
        }
        catch (IOException)
        {
            // The links form a loop.
            return default;
        }

        var isExecutable = ((UnixFileMode)stat.Mode & UnixFileMode.UserExecute) != 0;
        return new(stat.Kind, isExecutable, stat.Size, stat.ModifiedTicks, ChangedTicks: 0, Identity: 0);
    }

    public override long? CreatedTicks(string path) => File.GetCreationTimeUtc(path).Ticks;

    public override bool IsFolder(string path) => Directory.Exists(path);

    public override bool CanWrite(string path) => !new FileInfo(path).IsReadOnly;

    public override string? TargetOf(string link) => new FileInfo(link).LinkTarget;

    public override List<string> NamesIn(string folder)
    {
        var everything = new EnumerationOptions { AttributesToSkip = 0, IgnoreInaccessible = false };
        return [.. new FileSystemEnumerable<string>(folder, (ref entry) => entry.FileName.ToString(), everything)];
    }

    public override SafeFileHandle OpenToRead(string path) => File.OpenHandle(path, share: FileShare.ReadWrite | FileShare.Delete);

    public override SafeFileHandle OpenToWrite(string path, FileMode how, int mode)
    {
        var file = File.OpenHandle(path, how, FileAccess.Write, FileShare.None);
        if (mode == Modes.PrivateFile)
            Permissions.TrySet(file, mode);
        return file;
    }

    public override int Read(SafeFileHandle file, string path, Span<byte> bytes, long offset) =>
        RandomAccess.Read(file, bytes, offset);

    public override void Write(SafeFileHandle file, string path, ReadOnlySpan<byte> bytes, long offset)
    {
        try
        {
            RandomAccess.Write(file, bytes, offset);
        }
        catch (IOException failure)
        {
            throw new DiskException("write", path, failure.Message);
        }
        catch (ArgumentOutOfRangeException)
        {
            // This is how the framework reports a write past the limit on a file's size.
            throw new DiskException("write", path, "File too large");
        }
    }

    public override void CreateFolder(string path, int mode)
    {
        if (OperatingSystem.IsWindows())
            Directory.CreateDirectory(path);
        else
            Directory.CreateDirectory(path, (UnixFileMode)mode);
    }

    public override void CreateLink(string path, string target) => File.CreateSymbolicLink(path, target);

    public override void Rename(string from, string to)
    {
        if (StatOf(from).Kind == Kind.Folder)
            Directory.Move(from, to);
        else
            File.Move(from, to, overwrite: true);
    }

    public override void Remove(string path, Kind kind)
    {
        if (kind == Kind.Folder)
            Directory.Delete(path);
        else
            File.Delete(path);
    }

    public override void SetMode(string path, int mode)
    {
        if (!OperatingSystem.IsWindows())
            File.SetUnixFileMode(path, (UnixFileMode)mode);
    }

    public override void SetModified(string path, long ticks) => File.SetLastWriteTimeUtc(path, new(ticks, DateTimeKind.Utc));

    public override void Flush(string path)
    {
        // The framework flushes only what it can open to write, which leaves out folders and read-only files.
        if (!File.Exists(path) || !CanWrite(path))
            return;
        using var file = File.OpenHandle(path, access: FileAccess.Write);
        RandomAccess.FlushToDisk(file);
    }

    public override SafeFileHandle? TryLock(string path)
    {
        try
        {
            // A file that is open to write is not shared, and that is the lock.
            return OpenToWrite(path, FileMode.OpenOrCreate, Modes.PrivateFile);
        }
        catch (IOException) when (File.Exists(path))
        {
            return null;
        }
    }

    private static Kind KindOf(FileInfo file)
    {
        if (file.LinkTarget is not null)
            return Kind.Link;
        return file.Exists ? Kind.File : Kind.Folder;
    }
}
