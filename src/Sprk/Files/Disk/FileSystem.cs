using Microsoft.Win32.SafeHandles;
using Sprk.Diagnostics;
using Sprk.Platform;
using Sprk.Text;

namespace Sprk.Files;

/// <summary>Reads the disk. A link is never followed unless a member says so.</summary>
internal static class FileSystem
{
    private static FileCalls Calls => FileCalls.Current;

    public static Stat StatOf(string path) => Calls.StatOf(path);

    public static bool Exists(string path) => StatOf(path).Exists;

    /// <summary>When a file was created, or null if its file system does not say.</summary>
    public static long? CreatedTicks(string path) => Calls.CreatedTicks(path);

    /// <summary>Whether a path is a folder, through links.</summary>
    public static bool IsFolder(string path) => Calls.IsFolder(path);

    public static bool CanWrite(string path) => Calls.CanWrite(path);

    public static string TargetOf(string link) =>
        Calls.TargetOf(link) ?? throw new DiskException("read", link, "it is no longer a link");

    /// <summary>A full path with every link in it followed, and its names spelt as the disk has them. It need not exist.</summary>
    public static string Real(string path) => new Plan().Find(path, follow: true).Path;

    /// <summary>Whether two full paths are equal, or differ only in letter case that the disk ignores.</summary>
    public static bool AreOnePath(string one, string other) =>
        one == other || (one.Equals(other, StringComparison.OrdinalIgnoreCase) && Real(one) == Real(other));

    /// <summary>The names in a folder, sorted.</summary>
    public static List<string> Names(string folder)
    {
        var names = Calls.NamesIn(folder);
        OrdinalOrder.Sort(names);
        return names;
    }

    /// <summary>A path and all that is under it, parents first.</summary>
    public static IEnumerable<(string Path, Stat Stat)> Tree(string path)
    {
        Stack<string> waiting = new([path]);
        while (waiting.TryPop(out var next))
        {
            var stat = StatOf(next);
            if (!stat.Exists)
                continue;
            yield return (next, stat);
            if (stat.Kind != Kind.Folder)
                continue;

            // The last name goes onto the stack first, so that they come off in order.
            var names = Names(next);
            for (var i = names.Count - 1; i >= 0; i--)
                waiting.Push(Path.Join(next, names[i]));
        }
    }

    /// <summary>Opens a file to read, through links.</summary>
    public static SafeFileHandle Open(string path) => Calls.OpenToRead(path);

    /// <summary>Reads on from <paramref name="at"/>, which is where the read before it ended.</summary>
    public static int Read(SafeFileHandle file, string path, Span<byte> bytes, long at) => Calls.Read(file, path, bytes, at);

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

    /// <summary>Reads a file whose size is known. That spares two system calls for each of a template's files.</summary>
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
