using static Sprk.Platform.WindowsFileApi;

namespace Sprk.Platform;

/// <summary>
/// File operations on Windows, where a read-only file cannot be removed, and nothing can that a program has open or stands in.
/// </summary>
internal sealed unsafe class WindowsFileCalls : PortableFileCalls
{
    private const FileAttributes UsersMarks = FileAttributes.ReadOnly | FileAttributes.Hidden | FileAttributes.System;
    private const int MostTries = 7;

    public override bool HasModes => false;

    public override bool HasOwners => true;

    // Windows would answer for a device, or for another name without the final dot.
    public override Stat StatOf(string path) => WindowsNames.FaultOf(Path.GetFileName(path)) is null ? base.StatOf(path) : default;

    public override string? StoredName(string path)
    {
        FindData found = default;
        var search = FindFirstFileW(Unlimited(path), &found);
        if (search == NoHandle)
            return null;
        _ = FindClose(search);
        return new string((char*)found.Name);
    }

    // The read-only mark of a folder only tells Explorer that it has an icon of its own.
    public override bool CanWrite(string path) => IsFolder(path) || base.CanWrite(path);

    public override void CreateLink(string path, string target)
    {
        // A link is of one of two kinds here, and only follows backslashes.
        var native = target.Replace('/', '\\');
        if (IsFolder(Path.Combine(Path.GetDirectoryName(path)!, native)))
            Attempt("create", path, () => Directory.CreateSymbolicLink(path, native));
        else
            base.CreateLink(path, native);
    }

    public override string? TargetOf(string link) => base.TargetOf(link)?.Replace('\\', '/');

    public override void Rename(string from, string to)
    {
        // Only a file can be replaced in one step. Any other comes here once it has a backup.
        var old = StatOf(to);
        if (old.Kind is Kind.File or Kind.Link && (IsMarkedAsFolder(from) || IsMarkedAsFolder(to)))
            Remove(to, old.Kind);
        StepOutOf(from);
        WhileWritable(to, staysThere: false, () => Persist(() => Move(from, to)));
    }

    public override bool TryMove(string from, string to) => MoveFileExW(Unlimited(from), Unlimited(to), ReplaceExisting);

    public override void Remove(string path, Kind kind)
    {
        StepOutOf(path);
        var removedAs = IsMarkedAsFolder(path) ? Kind.Folder : Kind.File;
        WhileWritable(path, staysThere: false, () => Persist(() => base.Remove(path, removedAs)));
    }

    public override void SetModified(string path, long ticks) =>
        WhileWritable(path, staysThere: true, () => base.SetModified(path, ticks));

    public override void Flush(string path)
    {
        if (!IsFolder(path))
        {
            WhileWritable(path, staysThere: true, () => Persist(() => base.Flush(path)));
            return;
        }

        // Not every file system lets a folder be flushed, and nothing else can be done about its names.
        using var folder = CreateFileW(Unlimited(path), GenericWrite, ShareAll, 0, OpenExisting, MayBeFolder, 0);
        if (!folder.IsInvalid)
            _ = FlushFileBuffers(folder);
    }

    /// <summary>Copies who may read and write it, and whether it is hidden or read-only.</summary>
    public override bool CopyAttributes(string from, string to)
    {
        if (StatOf(from).Kind is not (Kind.File or Kind.Folder))
            return false;
        var marks = MarksOf(from) & UsersMarks;
        if (marks != 0)
            SetMarks(to, MarksOf(to) | marks);

        // FAT has no access lists, and a user may not be allowed to read one.
        _ = GetFileSecurityW(Unlimited(from), AccessList, [], 0, out var length);
        var descriptor = new byte[length];
        if (length > 0 && GetFileSecurityW(Unlimited(from), AccessList, descriptor, length, out _))
            _ = SetFileSecurityW(Unlimited(to), AccessList, descriptor);
        return true;
    }

    private static void Move(string from, string to)
    {
        if (MoveFileExW(Unlimited(from), Unlimited(to), ReplaceExisting))
            return;

        // A folder with an open file anywhere under it is refused as if the user had no right to it.
        var error = Errno.Last;
        var isHeld = error == WindowsErrors.AccessDenied && IsMarkedAsFolder(from) && !Path.Exists(to);
        throw new DiskException("write", to, isHeld ? WindowsErrors.SharingViolation : error);
    }

    // A virus scanner or an indexer opens each new file for a moment, so the waits add up to about half a second.
    private static void Persist(Action work)
    {
        for (var tries = 1; ; tries++)
        {
            try
            {
                work();
                return;
            }
            catch (DiskException failure) when (tries < MostTries && (failure.IsInUse || failure.Number == WindowsErrors.AccessDenied))
            {
                Thread.Sleep(5 << tries);
            }
        }
    }

    // A process keeps its own current folder from being removed, like any other.
    private static void StepOutOf(string folder)
    {
        var current = Environment.CurrentDirectory;
        if ((current + '\\').StartsWith(folder + '\\', StringComparison.OrdinalIgnoreCase))
            Environment.CurrentDirectory = Path.GetDirectoryName(folder) ?? current;
    }

    private static void WhileWritable(string path, bool staysThere, Action work)
    {
        var marks = MarksOf(path);
        if (!marks.HasFlag(FileAttributes.ReadOnly))
        {
            work();
            return;
        }

        SetMarks(path, marks & ~FileAttributes.ReadOnly);
        try
        {
            work();
        }
        catch (DiskException)
        {
            SetMarks(path, marks);
            throw;
        }

        if (staysThere)
            SetMarks(path, marks);
    }

    // This holds for a link to a folder too, even once that folder is gone.
    private static bool IsMarkedAsFolder(string path) => MarksOf(path).HasFlag(FileAttributes.Directory);

    private static FileAttributes MarksOf(string path) =>
        Path.Exists(path) ? Attempt("read", path, () => File.GetAttributes(path)) : FileAttributes.None;

    private static void SetMarks(string path, FileAttributes marks) => Attempt("write", path, () => File.SetAttributes(path, marks));
}
