using System.IO.Enumeration;
using Microsoft.Win32.SafeHandles;
using Sprk.Diagnostics;
using Sprk.Text;

namespace Sprk.Files;

/// <summary>Reads the disk. A link is never followed unless a member says so.</summary>
internal static class FileSystem
{
    private static EnumerationOptions Everything => new() { AttributesToSkip = 0, IgnoreInaccessible = false };

    public static Stat At(string path)
    {
        if (OperatingSystem.IsLinux())
            return Linux.StatOf(path);
        var file = new FileInfo(path);
        if ((int)file.Attributes == -1)
            return default;
        var kind =
            file.LinkTarget is not null ? Kind.Link
            : file.Exists ? Kind.File
            : Kind.Folder;
        var mode = OperatingSystem.IsWindows() ? Modes.File : (int)file.UnixFileMode;
        return new(kind, mode, kind == Kind.File ? file.Length : 0, file.LastWriteTimeUtc.Ticks, 0, 1, 0, 0);
    }

    public static bool Exists(string path) => At(path).Exists;

    /// <summary>When a file was created, or null if its file system does not say.</summary>
    public static long? BornTicks(string path) =>
        OperatingSystem.IsLinux() ? Linux.BornTicks(path) : File.GetCreationTimeUtc(path).Ticks;

    /// <summary>Whether a path is a folder, through links.</summary>
    public static bool IsFolder(string path) => OperatingSystem.IsLinux() ? Linux.IsFolder(path) : Directory.Exists(path);

    public static bool CanWrite(string path) =>
        OperatingSystem.IsLinux() ? Linux.access(path, 2) == 0 : !new FileInfo(path).IsReadOnly;

    public static string TargetOf(string link) =>
        (OperatingSystem.IsLinux() ? Linux.TargetOf(link) : new FileInfo(link).LinkTarget)
        ?? throw new DiskException("read", link, "it is no longer a link");

    /// <summary>A full path with every link in it followed. It need not exist.</summary>
    public static string Real(string path) => new Plan().Find(path, follow: true).Path;

    /// <summary>The names in a folder, sorted.</summary>
    public static List<string> Names(string folder)
    {
        var names = OperatingSystem.IsLinux()
            ? Linux.NamesIn(folder)
            : [.. new FileSystemEnumerable<string>(folder, (ref entry) => entry.FileName.ToString(), Everything)];
        names.Sort(StringComparer.Ordinal);
        return names;
    }

    /// <summary>A path and all that is under it, parents first.</summary>
    public static IEnumerable<(string Path, Stat Stat)> Tree(string path)
    {
        for (Stack<string> waiting = new([path]); waiting.TryPop(out var next);)
        {
            if (At(next) is not { Exists: true } stat)
                continue;
            yield return (next, stat);
            if (stat.Kind == Kind.Folder)
                Enumerable.Reverse(Names(next)).ToList().ForEach(name => waiting.Push(Path.Join(next, name)));
        }
    }

    /// <summary>Opens a file to read, through links.</summary>
    public static SafeFileHandle Open(string path) =>
        OperatingSystem.IsLinux()
            ? Linux.Open(path, Linux.ReadOnly)
            : File.OpenHandle(path, share: FileShare.ReadWrite | FileShare.Delete);

    /// <summary>Reads on from <paramref name="at"/>, which is where the read before it ended.</summary>
    public static int Read(SafeFileHandle file, string path, Span<byte> bytes, long at) =>
        OperatingSystem.IsLinux() ? Linux.Read(file, path, bytes) : RandomAccess.Read(file, bytes, at);

    /// <summary>The bytes of a file, through links; or null when there are more than <paramref name="most"/>.</summary>
    public static byte[]? Bytes(string path, long most)
    {
        using var file = Open(path);
        using var stream = new FileStream(file, FileAccess.Read, 0);
        return Bytes(stream, most);
    }

    public static byte[]? Bytes(Stream stream, long most)
    {
        // A pipe has no length, and a file may grow.
        var expected = stream.CanSeek ? stream.Length - stream.Position : 0;
        if (expected > most)
            return null;
        var bytes = new byte[expected];
        var length = stream.ReadAtLeast(bytes, bytes.Length, throwOnEndOfStream: false);
        while (length == bytes.Length && stream.ReadByte() is >= 0 and var next)
        {
            if (length >= most)
                return null;
            Array.Resize(ref bytes, (int)Math.Min(most, length * 2L + 4096));
            bytes[length++] = (byte)next;
            length += stream.ReadAtLeast(bytes.AsSpan(length), bytes.Length - length, throwOnEndOfStream: false);
        }

        return length == bytes.Length ? bytes : bytes[..length];
    }

    public static byte[] TextBytes(string path) => Bytes(path, Limits.TextLength) ?? throw Limits.TooLong($"'{path}'");

    /// <summary>For a file whose size has just been read, which spares two calls for each of a template's files.</summary>
    public static byte[] TextBytes(string path, long size)
    {
        var bytes = GC.AllocateUninitializedArray<byte>((int)size);
        using (var file = Open(path))
        {
            if (size > 0 && Read(file, path, bytes, 0) == size)
                return bytes;
        }

        return TextBytes(path);
    }

    /// <summary>A file's text, in whatever encoding it was saved.</summary>
    public static string Text(string path) => TextForm.Decode(TextBytes(path), out _);

    public static string? GitTop(string folder) =>
        Paths.Upward(folder).FirstOrDefault(above => Path.Exists(Path.Join(above, ".git")));
}
