using Microsoft.Win32.SafeHandles;

namespace Sprk.Files;

/// <summary>
/// Every operation that changes the disk. <paramref name="before"/> sees each one first, so that tests can fail or stop any of
/// them.
/// </summary>
internal sealed class Disk(Action<string, string>? before = null)
{
    // Past this many files, one flush of the whole file system is quicker than one for each.
    private const int MostFlushedSingly = 16;

    /// <summary>Creates a file that must not exist, and returns its mark. With no mode, the umask decides.</summary>
    public string CreateFile(string path, Content content, int? mode = null, CancellationToken cancellation = default)
    {
        before?.Invoke("create", path);
        using var file = OpenToWrite(path, FileMode.CreateNew, mode ?? Modes.File);
        long at = 0;
        var hash = content.Hash(chunk =>
        {
            cancellation.ThrowIfCancellationRequested();
            Write(file, path, chunk, at);
            at += chunk.Length;
        });
        if (OperatingSystem.IsWindows())
            return Fingerprints.OfFile(Modes.File, hash);
        var given = (int)File.GetUnixFileMode(file);
        if (mode is { } wanted && wanted != given)
        {
            before?.Invoke("chmod", path);
            given = TrySetMode(file, wanted);
        }

        return Fingerprints.OfFile(given, hash);
    }

    /// <summary>Cuts a private file to <paramref name="at"/> bytes and writes after them, creating it if need be.</summary>
    public void WriteAt(string path, long at, ReadOnlySpan<byte> bytes, bool flush)
    {
        before?.Invoke("open", path);
        using var file = OpenToWrite(path, FileMode.OpenOrCreate, Modes.PrivateFile);
        if (RandomAccess.GetLength(file) > at)
            RandomAccess.SetLength(file, at);
        Write(file, path, bytes, at);
        if (!flush)
            return;
        before?.Invoke("flush", path);
        RandomAccess.FlushToDisk(file);
    }

    public void CreateFolder(string path, int mode = Modes.Folder)
    {
        before?.Invoke("mkdir", path);
        if (OperatingSystem.IsLinux())
            Check(Linux.mkdir(path, mode), "create", path);
        else if (OperatingSystem.IsWindows())
            Directory.CreateDirectory(path);
        else
            Directory.CreateDirectory(path, (UnixFileMode)mode);
    }

    /// <summary>Makes sure of a folder and its parents, even while another run does the same.</summary>
    public void EnsureFolder(string path, int mode = Modes.Folder)
    {
        if (FileSystem.IsFolder(path) || Paths.Parent(path) == path)
            return;
        EnsureFolder(Paths.Parent(path));
        try
        {
            CreateFolder(path, mode);
        }
        catch (IOException) when (FileSystem.IsFolder(path)) { }
    }

    public void CreateLink(string path, string target)
    {
        before?.Invoke("symlink", path);
        if (OperatingSystem.IsLinux())
            Check(Linux.symlink(target, path), "create", path);
        else
            File.CreateSymbolicLink(path, target);
    }

    public bool TryHardLink(string from, string to)
    {
        before?.Invoke("link", to);
        return OperatingSystem.IsLinux() && Linux.link(from, to) == 0;
    }

    public void Rename(string from, string to)
    {
        before?.Invoke("rename", to);
        if (OperatingSystem.IsLinux())
            Check(Linux.rename(from, to), "write", to);
        else if (FileSystem.At(from).Kind == Kind.Folder)
            Directory.Move(from, to);
        else
            File.Move(from, to, overwrite: true);
    }

    /// <summary>
    /// Renames a folder, or returns false because an overlay file system has it in a lower layer, as a container has its image.
    /// </summary>
    public bool TryRenameFolder(string from, string to)
    {
        try
        {
            Rename(from, to);
            return true;
        }
        catch (DiskException failure) when (failure.Number == Linux.CrossDevice)
        {
            return false;
        }
    }

    /// <summary>
    /// Moves in one step, or returns false where only a copy would do: across file systems, or for a read-only folder.
    /// </summary>
    public bool TryMove(string from, string to)
    {
        before?.Invoke("move", to);
        return OperatingSystem.IsLinux() && Linux.rename(from, to) == 0;
    }

    public void SetMode(string path, int mode)
    {
        before?.Invoke("chmod", path);
        if (OperatingSystem.IsLinux())
            Check(Linux.chmod(path, mode), "set the mode of", path);
        else if (!OperatingSystem.IsWindows())
            File.SetUnixFileMode(path, (UnixFileMode)mode);
    }

    public void SetModified(string path, long ticks)
    {
        before?.Invoke("touch", path);
        ticks = Math.Clamp(ticks, 0, DateTime.MaxValue.Ticks);
        if (OperatingSystem.IsLinux())
            Check(Linux.SetModified(path, ticks), "set the time of", path);
        else
            File.SetLastWriteTimeUtc(path, new(ticks, DateTimeKind.Utc));
    }

    /// <summary>Gives a path the owner and extended attributes of another, as far as the user may.</summary>
    public void CopyOwnership(string path, string model, Stat like)
    {
        if (!OperatingSystem.IsLinux())
            return;
        var now = FileSystem.At(path);
        var isForeign = (now.Owner, now.Group) != (like.Owner, like.Group);
        if (isForeign)
        {
            before?.Invoke("chown", path);
            if (Linux.lchown(path, like.Owner, like.Group) != 0)
                _ = Linux.lchown(path, uint.MaxValue, like.Group);
        }

        // A new owner clears the set-ID bits, and an access list brings a mode of its own.
        if ((ExtendedAttributes.Copy(model, path) || isForeign) && FileSystem.At(path).Mode != now.Mode)
            SetMode(path, now.Mode);
    }

    /// <summary>Deletes whatever is at a path, with all under it.</summary>
    public void Delete(string path)
    {
        var stat = FileSystem.At(path);
        if (!stat.Exists)
            return;
        if (stat.Kind == Kind.Folder)
        {
            if ((stat.Mode & Modes.PrivateFolder) != Modes.PrivateFolder)
                SetMode(path, stat.Mode | Modes.PrivateFolder);
            FileSystem.Names(path).ForEach(name => Delete(Path.Join(path, name)));
        }

        before?.Invoke("delete", path);
        if (OperatingSystem.IsLinux())
            Check(Linux.remove(path), "remove", path);
        else if (stat.Kind == Kind.Folder)
            Directory.Delete(path);
        else
            File.Delete(path);
    }

    /// <summary>
    /// Copies a file, link or folder with its modes, owners and times. Sockets and pipes hold no data and are left out.
    /// </summary>
    public void Copy(string from, string to)
    {
        var stat = FileSystem.At(from);
        switch (stat.Kind)
        {
            case Kind.None:
                throw new DiskException("read", from, "it is gone");
            case Kind.Other:
                return;
            case Kind.Link:
                CreateLink(to, FileSystem.TargetOf(from));
                CopyOwnership(to, from, stat);
                return;
            case Kind.File:
                CreateFile(to, new(from, stat.Size), stat.Mode);
                break;
            default:
                CreateFolder(to, Modes.PrivateFolder);
                FileSystem.Names(from).ForEach(name => Copy(Path.Join(from, name), Path.Join(to, name)));
                SetMode(to, stat.Mode);
                break;
        }

        CopyOwnership(to, from, stat);
        SetModified(to, stat.ModifiedTicks);
    }

    /// <summary>Returns once these files, and all under these folders, would outlast a power cut.</summary>
    public void FlushTrees(IReadOnlyCollection<string> paths)
    {
        if (
            OperatingSystem.IsLinux()
            && (paths.Count > MostFlushedSingly || paths.SelectMany(FileSystem.Tree).Skip(MostFlushedSingly).Any())
        )
            FlushFileSystems(paths.Select(Paths.Parent));
        else
            Flush([
                .. paths
                    .SelectMany(FileSystem.Tree)
                    .Where(entry => entry.Stat.Kind is Kind.File or Kind.Folder)
                    .Select(entry => entry.Path),
            ]);
    }

    /// <summary>Returns once these files, and the names in these folders, would outlast a power cut.</summary>
    public void Flush(params IReadOnlyCollection<string> paths)
    {
        if (OperatingSystem.IsLinux() && paths.Count > MostFlushedSingly)
        {
            FlushFileSystems(paths);
            return;
        }

        foreach (var path in paths)
        {
            before?.Invoke("flush", path);
            if (!OperatingSystem.IsLinux() && (!File.Exists(path) || !FileSystem.CanWrite(path)))
                continue;
            using var file = OperatingSystem.IsLinux() ? FileSystem.Open(path) : File.OpenHandle(path, access: FileAccess.Write);
            RandomAccess.FlushToDisk(file);
        }
    }

    public static SafeFileHandle OpenToWrite(string path, FileMode how, int mode)
    {
        if (OperatingSystem.IsLinux())
            return Linux.Open(path, Linux.WriteOnly | Linux.Create | (how == FileMode.CreateNew ? Linux.Exclusive : 0), mode);
        var file = File.OpenHandle(path, how, FileAccess.Write, FileShare.None);
        if (mode == Modes.PrivateFile)
            TrySetMode(file, mode);
        return file;
    }

    // Some file systems, such as FAT, have no modes to set.
    private static int TrySetMode(SafeFileHandle file, int mode)
    {
        if (OperatingSystem.IsWindows())
            return Modes.File;
        try
        {
            File.SetUnixFileMode(file, (UnixFileMode)mode);
        }
        catch (UnauthorizedAccessException) { }

        return (int)File.GetUnixFileMode(file);
    }

    private static void Check(int result, string verb, string path)
    {
        if (result != 0)
            throw Linux.Failure(verb, path);
    }

    private void FlushFileSystems(IEnumerable<string> paths)
    {
        foreach (var path in paths.Distinct().DistinctBy(path => FileSystem.At(path).Device))
        {
            before?.Invoke("flush", path);
            using var file = FileSystem.Open(path);
            Check(Linux.syncfs(file), "flush", path);
        }
    }

    private void Write(SafeFileHandle file, string path, ReadOnlySpan<byte> bytes, long at)
    {
        before?.Invoke("write", path);
        try
        {
            if (OperatingSystem.IsLinux())
                Linux.Write(file, path, bytes, at);
            else
                RandomAccess.Write(file, bytes, at);
        }
        catch (Exception failure) when (failure is (IOException and not DiskException) or ArgumentOutOfRangeException)
        {
            // .NET reports a write past the file size limit as an argument out of range.
            throw new DiskException("write", path, failure is IOException ? failure.Message : "File too large");
        }
    }
}
