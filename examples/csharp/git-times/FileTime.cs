using System.Runtime.InteropServices;
using System.Text;

namespace GitTimes;

/// <summary>The modification time of a file, or of a link itself. Linux is asked directly, since a name there need not be text.</summary>
internal static partial class FileTime
{
    private const int CurrentFolder = -100;
    private const int NoFollow = 0x100;
    private const uint WantsModified = 0x40;
    private const nint Unchanged = (1 << 30) - 2;

    /// <summary>Null if the file is not there.</summary>
    public static Stamp? Get(string top, Entry entry)
    {
        if (!OperatingSystem.IsLinux())
            return new FileInfo(TextPath(top, entry)) is { Exists: true } file ? Stamp.Of(file.LastWriteTimeUtc) : null;
        return statx(CurrentFolder, RawPath(top, entry), NoFollow, WantsModified, out var status) == 0
            ? new(status.Seconds, status.Nanoseconds)
            : null;
    }

    public static void Set(string top, Entry entry, Stamp time)
    {
        if (!OperatingSystem.IsLinux())
            File.SetLastWriteTimeUtc(TextPath(top, entry), time.Utc);
        else if (utimensat(CurrentFolder, RawPath(top, entry), [0, Unchanged, (nint)time.Seconds, time.Nanoseconds], NoFollow) != 0)
            throw new IOException($"cannot set the time of {entry.Path}: {Marshal.GetLastPInvokeErrorMessage()}");
    }

    private static string TextPath(string top, Entry entry) => Path.Join(top, Encoding.UTF8.GetString(entry.Unquoted()));

    private static byte[] RawPath(string top, Entry entry) => [.. Encoding.UTF8.GetBytes(top), (byte)'/', .. entry.Unquoted(), 0];

    [LibraryImport("libc")]
    private static partial int statx(int folder, ReadOnlySpan<byte> path, int flags, uint mask, out Status status);

    [LibraryImport("libc", SetLastError = true)]
    private static partial int utimensat(int folder, ReadOnlySpan<byte> path, ReadOnlySpan<nint> accessedAndModified, int flags);

    [StructLayout(LayoutKind.Explicit, Size = 256)]
    private struct Status
    {
        [FieldOffset(112)]
        public long Seconds;

        [FieldOffset(120)]
        public int Nanoseconds;
    }
}
