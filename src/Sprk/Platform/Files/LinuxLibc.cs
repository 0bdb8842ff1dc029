using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;

namespace Sprk.Platform;

/// <summary>The file functions of the C library, with the constants and layouts that they have on Linux.</summary>
internal static unsafe partial class LinuxLibc
{
    // For open.
    public const int ReadOnly = 0;
    public const int WriteOnly = 1;
    public const int Create = 0x40;
    public const int Exclusive = 0x80;
    public const int CloseOnExec = 0x80000;

    // For access.
    public const int MayWrite = 2;

    // For flock.
    public const int LockExclusive = 2;
    public const int DoNotWait = 4;
    public const int ReleaseLock = 8;

    // For statx and utimensat.
    public const int CurrentFolder = -100;
    public const int NoFollow = 0x100;
    public const int BasicFields = 0x7FF;
    public const int BirthField = 0x800;
    public const int KeepTime = (1 << 30) - 2;

    [LibraryImport("libc", SetLastError = true, StringMarshallingCustomType = typeof(NativePath))]
    public static partial int symlink(string target, string path);

    [LibraryImport("libc", SetLastError = true, StringMarshallingCustomType = typeof(NativePath))]
    public static partial int chmod(string path, int mode);

    [LibraryImport("libc", SetLastError = true, StringMarshallingCustomType = typeof(NativePath))]
    public static partial int mkdir(string path, int mode);

    [LibraryImport("libc", SetLastError = true, StringMarshallingCustomType = typeof(NativePath))]
    public static partial int rename(string from, string to);

    [LibraryImport("libc", SetLastError = true, StringMarshallingCustomType = typeof(NativePath))]
    public static partial int link(string from, string to);

    [LibraryImport("libc", SetLastError = true, StringMarshallingCustomType = typeof(NativePath))]
    public static partial int remove(string path);

    [LibraryImport("libc", SetLastError = true, StringMarshallingCustomType = typeof(NativePath))]
    public static partial int access(string path, int mode);

    [LibraryImport("libc", SetLastError = true, StringMarshallingCustomType = typeof(NativePath))]
    public static partial int lchown(string path, uint owner, uint group);

    [LibraryImport("libc", SetLastError = true)]
    public static partial int flock(SafeFileHandle file, int operation);

    [LibraryImport("libc", SetLastError = true)]
    public static partial int syncfs(SafeFileHandle file);

    [LibraryImport("libc", SetLastError = true)]
    public static partial nint read(SafeFileHandle file, Span<byte> bytes, nint count);

    [LibraryImport("libc", SetLastError = true)]
    public static partial nint pwrite(SafeFileHandle file, ReadOnlySpan<byte> bytes, nint count, nint at);

    [LibraryImport("libc", SetLastError = true, StringMarshallingCustomType = typeof(NativePath))]
    public static partial nint opendir(string path);

    [LibraryImport("libc", SetLastError = true)]
    public static partial byte* readdir(nint listing);

    [LibraryImport("libc")]
    public static partial int closedir(nint listing);

    [LibraryImport("libc", StringMarshallingCustomType = typeof(NativePath))]
    public static partial nint readlink(string path, Span<byte> target, nint size);

    [LibraryImport("libc", SetLastError = true, StringMarshallingCustomType = typeof(NativePath))]
    public static partial int utimensat(int folder, string path, ReadOnlySpan<nint> times, int flags);

    [LibraryImport("libc", SetLastError = true, StringMarshallingCustomType = typeof(NativePath))]
    public static partial int open(string path, int flags, int mode);

    [LibraryImport("libc", SetLastError = true, StringMarshallingCustomType = typeof(NativePath))]
    public static partial int statx(int folder, string path, int flags, int mask, Statx* fields);

    [StructLayout(LayoutKind.Explicit, Size = 256)]
    public struct Statx
    {
        [FieldOffset(0)]
        public int FilledFields;

        [FieldOffset(16)]
        public uint Links;

        [FieldOffset(20)]
        public uint Owner;

        [FieldOffset(24)]
        public uint Group;

        [FieldOffset(28)]
        public ushort TypeAndMode;

        [FieldOffset(32)]
        public ulong Inode;

        [FieldOffset(40)]
        public long Size;

        [FieldOffset(80)]
        public long BirthSeconds;

        [FieldOffset(88)]
        public uint BirthNanoseconds;

        [FieldOffset(96)]
        public long ChangedSeconds;

        [FieldOffset(104)]
        public uint ChangedNanoseconds;

        [FieldOffset(112)]
        public long ModifiedSeconds;

        [FieldOffset(120)]
        public uint ModifiedNanoseconds;

        [FieldOffset(136)]
        public ulong Device;
    }
}
