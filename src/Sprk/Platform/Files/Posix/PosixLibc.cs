using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;

namespace Sprk.Platform;

/// <summary>The file functions and constants of the C library that are the same on Linux and macOS.</summary>
/// <remarks>A mode has 16 bits on macOS. It travels in a whole register, so an int that holds a mode serves there too.</remarks>
internal static partial class PosixLibc
{
    // For open.
    public const int ReadOnly = 0;
    public const int WriteOnly = 1;

    // For access.
    public const int MayWrite = 2;

    // For flock.
    public const int LockExclusive = 2;
    public const int DoNotWait = 4;
    public const int ReleaseLock = 8;

    [LibraryImport("libc", SetLastError = true, StringMarshallingCustomType = typeof(NativePath))]
    public static partial int symlink(string target, string path);

    [LibraryImport("libc", SetLastError = true, StringMarshallingCustomType = typeof(NativePath))]
    public static partial int chmod(string path, int mode);

    [LibraryImport("libc", SetLastError = true, StringMarshallingCustomType = typeof(NativePath))]
    public static partial int mkdir(string path, int mode);

    [LibraryImport("libc", SetLastError = true, StringMarshallingCustomType = typeof(NativePath))]
    public static partial int rename(string from, string to);

    [LibraryImport("libc", SetLastError = true, StringMarshallingCustomType = typeof(NativePath))]
    public static partial int remove(string path);

    [LibraryImport("libc", SetLastError = true, StringMarshallingCustomType = typeof(NativePath))]
    public static partial int access(string path, int mode);

    [LibraryImport("libc", SetLastError = true, StringMarshallingCustomType = typeof(NativePath))]
    public static partial int lchown(string path, uint owner, uint group);

    [LibraryImport("libc", SetLastError = true)]
    public static partial int flock(SafeFileHandle file, int operation);

    [LibraryImport("libc", SetLastError = true)]
    public static partial nint read(SafeFileHandle file, Span<byte> bytes, nint count);

    [LibraryImport("libc", SetLastError = true)]
    public static partial nint pwrite(SafeFileHandle file, ReadOnlySpan<byte> bytes, nint count, nint at);

    [LibraryImport("libc")]
    public static partial int closedir(nint listing);

    [LibraryImport("libc", StringMarshallingCustomType = typeof(NativePath))]
    public static partial nint readlink(string path, Span<byte> target, nint size);
}
