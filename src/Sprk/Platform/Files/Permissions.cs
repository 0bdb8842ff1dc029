using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;

namespace Sprk.Platform;

/// <summary>The modes of open files, and the umask. Windows has neither.</summary>
internal static partial class Permissions
{
    private static readonly Lock UmaskLock = new();

    /// <summary>The mode of an open file, or null on a system that has no modes.</summary>
    public static int? Of(SafeFileHandle file) => OperatingSystem.IsWindows() ? null : (int)File.GetUnixFileMode(file);

    /// <summary>Returns the mode that the file has afterwards. Some file systems, such as FAT, refuse to set one.</summary>
    public static int TrySet(SafeFileHandle file, int mode)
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

    public static int ReadUmask()
    {
        const string Status = "/proc/self/status";
        const string Label = "Umask:";
        if (OperatingSystem.IsWindows())
            return 0;
        var lines = File.Exists(Status) ? File.ReadAllLines(Status) : [];
        if (Array.Find(lines, line => line.StartsWith(Label, StringComparison.Ordinal)) is { } found)
            return Convert.ToInt32(found[Label.Length..].Trim(), 8);

        // Elsewhere the only way to read it is to set it. A file that another thread makes meanwhile is private.
        lock (UmaskLock)
        {
            var old = umask(0b000_111_111) & Modes.Folder;
            _ = umask(old);
            return old;
        }
    }

    [LibraryImport("libc")]
    private static partial int umask(int mask);
}
