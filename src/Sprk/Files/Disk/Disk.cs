using Microsoft.Win32.SafeHandles;
using Sprk.Platform;

namespace Sprk.Files;

/// <summary>
/// Every operation that changes the disk. <paramref name="before"/> sees each one first, so that tests can fail or stop any of
/// them.
/// </summary>
internal sealed class Disk(Action<string, string>? before = null)
{
    // Past this many files, one flush of the whole file system is quicker than one for each.
    private const int MostFlushedSingly = 16;

    private static FileCalls Calls => FileCalls.Current;

    /// <summary>Sees the old path of what is renamed or moved.</summary>
    public Action<string>? BeforeMoveAway { get; init; }

    /// <summary>Creates a file that must not exist, and returns its fingerprint. With no mode, the umask decides.</summary>
    public string CreateFile(string path, Content content, int? mode = null, CancellationToken cancellation = default)
    {
        before?.Invoke("create", path);
        using var file = Calls.OpenToWrite(path, FileMode.CreateNew, mode ?? Modes.File);
        long at = 0;
        var hash = content.Hash(chunk =>
        {
            cancellation.ThrowIfCancellationRequested();
            Write(file, path, chunk, at);
            at += chunk.Length;
        });
        if (Permissions.Of(file) is not { } given)
            return Fingerprints.OfFile(Modes.File, hash);
        if (mode is { } wanted && wanted != given)
        {
            before?.Invoke("chmod", path);
            given = Permissions.TrySet(file, wanted);
        }

        return Fingerprints.OfFile(given, hash);
    }

    /// <summary>Cuts a private file to <paramref name="at"/> bytes and writes after them, creating it if need be.</summary>
    public void WriteAt(string path, long at, ReadOnlySpan<byte> bytes, bool flush)
    {
        before?.Invoke("open", path);
        using var file = Calls.OpenToWrite(path, FileMode.OpenOrCreate, Modes.PrivateFile);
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
        Calls.CreateFolder(path, mode);
    }

    /// <summary>Creates a folder and its parents if they are missing, even while another run does the same.</summary>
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
        Calls.CreateLink(path, target);
    }

    public bool TryHardLink(string from, string to)
    {
        before?.Invoke("link", to);
        return Calls.TryHardLink(from, to);
    }

    public void Rename(string from, string to)
    {
        before?.Invoke("rename", to);
        BeforeMoveAway?.Invoke(from);
        Calls.Rename(from, to);
    }

    /// <summary>
    /// Renames a folder. Returns false if it is in a lower layer of an overlay file system, such as a container's image.
    /// </summary>
    public bool TryRenameFolder(string from, string to)
    {
        try
        {
            Rename(from, to);
            return true;
        }
        catch (DiskException failure) when (failure.IsCrossDevice)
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
        BeforeMoveAway?.Invoke(from);
        return Calls.TryMove(from, to);
    }

    public void SetMode(string path, int mode)
    {
        before?.Invoke("chmod", path);
        Calls.SetMode(path, mode);
    }

    public void SetModified(string path, long ticks)
    {
        before?.Invoke("touch", path);
        Calls.SetModified(path, Math.Clamp(ticks, 0, DateTime.MaxValue.Ticks));
    }

    /// <summary>Gives a path the owner and extended attributes of another, as far as the user may.</summary>
    public void CopyOwnership(string path, string model, Stat like)
    {
        if (!Calls.HasOwners)
            return;
        var created = FileSystem.StatOf(path);
        var ownerDiffers = created.Owner != like.Owner || created.Group != like.Group;
        if (ownerDiffers)
        {
            before?.Invoke("chown", path);
            Calls.SetOwner(path, like.Owner, like.Group);
        }

        // A new owner clears the set-ID bits, and an access list brings a mode of its own.
        var hasAttributes = Calls.CopyAttributes(model, path);
        var modeMayHaveChanged = ownerDiffers || hasAttributes;
        if (modeMayHaveChanged && FileSystem.StatOf(path).Mode != created.Mode)
            SetMode(path, created.Mode);
    }

    /// <summary>Deletes whatever is at a path, with all under it.</summary>
    public void Delete(string path)
    {
        var stat = FileSystem.StatOf(path);
        if (!stat.Exists)
            return;
        if (stat.Kind == Kind.Folder)
        {
            if ((stat.Mode & Modes.PrivateFolder) != Modes.PrivateFolder)
                SetMode(path, stat.Mode | Modes.PrivateFolder);
            FileSystem.Names(path).ForEach(name => Delete(Path.Join(path, name)));
        }

        before?.Invoke("delete", path);
        Calls.Remove(path, stat.Kind);
    }

    /// <summary>
    /// Copies a file, link or folder with its modes, owners and times. Sockets and pipes hold no data and are left out.
    /// </summary>
    public void Copy(string from, string to)
    {
        var stat = FileSystem.StatOf(from);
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
        var entries = paths.SelectMany(FileSystem.Tree);
        if (Calls.CanFlushFileSystem && (paths.Count > MostFlushedSingly || entries.Skip(MostFlushedSingly).Any()))
        {
            FlushFileSystems(paths.Select(Paths.Parent));
            return;
        }

        var filesAndFolders = entries.Where(entry => entry.Stat.Kind is Kind.File or Kind.Folder);
        Flush([.. filesAndFolders.Select(entry => entry.Path)]);
    }

    /// <summary>Returns once these files, and the names in these folders, would outlast a power cut.</summary>
    public void Flush(params IReadOnlyCollection<string> paths)
    {
        if (Calls.CanFlushFileSystem && paths.Count > MostFlushedSingly)
        {
            FlushFileSystems(paths);
            return;
        }

        foreach (var path in paths)
        {
            before?.Invoke("flush", path);
            Calls.Flush(path);
        }
    }

    private void FlushFileSystems(IEnumerable<string> paths)
    {
        foreach (var path in paths.Distinct().DistinctBy(path => FileSystem.StatOf(path).Device))
        {
            before?.Invoke("flush", path);
            Calls.FlushFileSystem(path);
        }
    }

    private void Write(SafeFileHandle file, string path, ReadOnlySpan<byte> bytes, long at)
    {
        before?.Invoke("write", path);
        Calls.Write(file, path, bytes, at);
    }
}
