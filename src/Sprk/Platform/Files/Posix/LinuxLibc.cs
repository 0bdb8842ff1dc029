using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;

namespace Sprk.Platform;

/// <summary>The file functions, constants and layouts of Linux that <see cref="PosixLibc"/> cannot share with macOS.</summary>
internal static unsafe partial class LinuxLibc
{
    // For open.
    public const int Create = 0x40;
    public const int Exclusive = 0x80;
    public const int CloseOnExec = 0x80000;
    public const int PathOnly = 0x200000;

    // For statx and utimensat.
    public const int CurrentFolder = -100;
    public const int NoFollow = 0x100;
    public const int BasicFields = 0x7FF;
    public const int BirthField = 0x800;
    public const int KeepTime = (1 << 30) - 2;

    [LibraryImport("libc", SetLastError = true, StringMarshallingCustomType = typeof(NativePath))]
    public static partial int link(string from, string to);

    [LibraryImport("libc", SetLastError = true)]
    public static partial int syncfs(SafeFileHandle file);

    [LibraryImport("libc", SetLastError = true, StringMarshallingCustomType = typeof(NativePath))]
    public static partial nint opendir(string path);

    [LibraryImport("libc", SetLastError = true)]
    public static partial nint readdir(nint listing);

    [LibraryImport("libc", SetLastError = true, StringMarshallingCustomType = typeof(NativePath))]
    public static partial int utimensat(int folder, string path, ReadOnlySpan<nint> times, int flags);

    [LibraryImport("libc", SetLastError = true, StringMarshallingCustomType = typeof(NativePath))]
    public static partial int open(string path, int flags, int mode);

    [LibraryImport("libc", SetLastError = true, StringMarshallingCustomType = typeof(NativePath))]
    public static partial int statx(int folder, string path, int flags, int mask, Statx* fields);

    [LibraryImport("libc", EntryPoint = "statx")]
    public static partial int StatxInFolder(int folder, ReadOnlySpan<byte> name, int flags, int mask, Statx* fields);

    [LibraryImport("libc", StringMarshallingCustomType = typeof(NativePath))]
    public static partial nint llistxattr(string path, Span<byte> names, nint size);

    [LibraryImport("libc", StringMarshallingCustomType = typeof(NativePath))]
    public static partial nint lgetxattr(string path, string name, Span<byte> value, nint size);

    [LibraryImport("libc", StringMarshallingCustomType = typeof(NativePath))]
    public static partial int lsetxattr(string path, string name, ReadOnlySpan<byte> value, nint size, int flags);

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
