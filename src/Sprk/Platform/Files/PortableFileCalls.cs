using System.IO.Enumeration;
using Microsoft.Win32.SafeHandles;

namespace Sprk.Platform;

/// <summary>File operations through the framework alone. Windows builds on them, and any other system uses them as they are.</summary>
internal class PortableFileCalls : FileCalls
{
    private const FileAttributes Missing = (FileAttributes)(-1);

    public override bool TellsPipesFromFiles => false;

    public override Stat StatOf(string path) =>
        Attempt("read", path, () =>
        {
            var file = new FileInfo(path);
            if (file.Attributes == Missing)
                return default;
            var kind = KindOf(file);
            var mode = OperatingSystem.IsWindows() ? Modes.File : (int)file.UnixFileMode;
            var size = kind == Kind.File ? file.Length : 0;

            // The framework does not tell the device. A drive's letter is a good guess, and a wrong one only costs a failed move.
            var drive = char.ToUpperInvariant(file.FullName[0]);
            return new Stat(kind, mode, size, file.LastWriteTimeUtc.Ticks, Device: drive, Links: 1, Owner: 0, Group: 0);
        });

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
        return Attempt(
            "read",
            folder,
            () => new FileSystemEnumerable<string>(folder, (ref entry) => entry.FileName.ToString(), everything).ToList()
        );
    }

    public override SafeFileHandle OpenToRead(string path) =>
        Attempt("read", path, () => File.OpenHandle(path, share: FileShare.ReadWrite | FileShare.Delete));

    public override SafeFileHandle OpenToWrite(string path, FileMode how, int mode)
    {
        var file = Attempt("write", path, () => File.OpenHandle(path, how, FileAccess.Write, FileShare.None));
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
            throw DiskException.From("write", path, failure);
        }
        catch (ArgumentOutOfRangeException)
        {
            // This is how the framework reports a write past the limit on a file's size.
            throw new DiskException("write", path, "File too large");
        }
    }

    public override void CreateFolder(string path, int mode) =>
        Attempt(
            "create",
            path,
            () => OperatingSystem.IsWindows() ? Directory.CreateDirectory(path) : Directory.CreateDirectory(path, (UnixFileMode)mode)
        );

    public override void CreateLink(string path, string target) =>
        Attempt("create", path, () => File.CreateSymbolicLink(path, target));

    public override void Rename(string from, string to) =>
        Attempt("write", to, () =>
        {
            if (!IsFolder(from) && !IsFolder(to))
            {
                File.Move(from, to, overwrite: true);
                return;
            }

            // The framework takes a link to a folder for a folder, and will not replace in one step where one is involved.
            if (StatOf(to).Kind is Kind.File or Kind.Link)
                File.Delete(to);
            Directory.Move(from, to);
        });

    public override bool IsSameDevice(Stat one, Stat other) => one.Device == other.Device;

    public override bool TryMove(string from, string to)
    {
        try
        {
            // This moves files too, and unlike File.Move it never falls back on a copy that a crash could leave half done.
            Directory.Move(from, to);
            return true;
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            return false;
        }
    }

    public override void Remove(string path, Kind kind) =>
        Attempt("remove", path, () =>
        {
            if (kind == Kind.Folder)
                Directory.Delete(path);
            else
                File.Delete(path);
        });

    public override void SetMode(string path, int mode) =>
        Attempt("set the mode of", path, () =>
        {
            if (!OperatingSystem.IsWindows())
                File.SetUnixFileMode(path, (UnixFileMode)mode);
        });

    public override void SetModified(string path, long ticks) =>
        Attempt("set the time of", path, () =>
        {
            FileSystemInfo entry = IsFolder(path) ? new DirectoryInfo(path) : new FileInfo(path);
            entry.LastWriteTimeUtc = new(ticks, DateTimeKind.Utc);
        });

    public override void Flush(string path)
    {
        // The framework flushes only what it can open to write, which leaves out folders and read-only files.
        if (!File.Exists(path) || !CanWrite(path))
            return;
        using var file = Attempt("flush", path, () => File.OpenHandle(path, access: FileAccess.Write));
        RandomAccess.FlushToDisk(file);
    }

    public override SafeFileHandle? TryLock(string path)
    {
        try
        {
            // A file that is open to write is not shared, and that is the lock.
            return OpenToWrite(path, FileMode.OpenOrCreate, Modes.PrivateFile);
        }
        catch (DiskException failure) when (failure.IsInUse)
        {
            return null;
        }
    }

    /// <summary>Does some work, and reports its failure in the words that every other system's calls use.</summary>
    protected static T Attempt<T>(string verb, string path, Func<T> work)
    {
        try
        {
            return work();
        }
        catch (Exception failure) when (failure is (IOException and not DiskException) or UnauthorizedAccessException)
        {
            throw DiskException.From(verb, path, failure);
        }
    }

    protected static void Attempt(string verb, string path, Action work) =>
        Attempt(verb, path, () =>
        {
            work();
            return true;
        });

    private static Kind KindOf(FileInfo file)
    {
        if (file.LinkTarget is not null)
            return Kind.Link;
        return file.Exists ? Kind.File : Kind.Folder;
    }
}
