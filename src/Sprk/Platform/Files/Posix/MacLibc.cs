using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;

namespace Sprk.Platform;

/// <summary>The file functions, constants and layouts of macOS that <see cref="PosixLibc"/> cannot share with Linux.</summary>
/// <remarks>
/// On Intel, the plain names of the functions that fill a <c>stat</c> or a <c>dirent</c> give an old layout with 32-bit inode
/// numbers. On Arm they give the present one, and there are no names with <c>$INODE64</c>.
/// </remarks>
internal static partial class MacLibc
{
    // The native build for Linux links all that is imported from "libc", and would not find these.
    public const string Library = "/usr/lib/libSystem.B.dylib";

    // For open.
    public const int Create = 0x200;
    public const int Exclusive = 0x800;
    public const int CloseOnExec = 0x1000000;

    // For the functions that end in "at".
    public const int CurrentFolder = -2;
    public const int NoFollow = 0x20;
    public const int KeepTime = -2;
    public const int MayDelete = 1 << 12;

    // For fcntl and sync_volume_np.
    public const int FullSync = 51;
    public const int SyncVolumeFully = 1;
    public const int WaitForVolume = 2;

    // For extended attributes and access lists.
    public const int AttributesOfLink = 1;
    public const int ExtendedAccessList = 0x100;

    // Error numbers.
    public const int NotPermitted = 1;
    public const int AccessDenied = 13;
    public const int InvalidArgument = 22;
    public const int WrongKindOfFile = 25;
    public const int ReadOnlyDisk = 30;
    public const int NotSupported = 45;

    [LibraryImport(Library, SetLastError = true, StringMarshallingCustomType = typeof(NativePath))]
    public static partial int fstatat(int folder, string path, out Stat64 fields, int flags);

    [LibraryImport(Library, EntryPoint = "fstatat$INODE64", SetLastError = true, StringMarshallingCustomType = typeof(NativePath))]
    public static partial int FstatatOnIntel(int folder, string path, out Stat64 fields, int flags);

    [LibraryImport(Library, SetLastError = true, StringMarshallingCustomType = typeof(NativePath))]
    public static partial nint opendir(string path);

    [LibraryImport(Library, EntryPoint = "opendir$INODE64", SetLastError = true, StringMarshallingCustomType = typeof(NativePath))]
    public static partial nint OpendirOnIntel(string path);

    [LibraryImport(Library, SetLastError = true)]
    public static partial nint readdir(nint listing);

    [LibraryImport(Library, EntryPoint = "readdir$INODE64", SetLastError = true)]
    public static partial nint ReaddirOnIntel(nint listing);

    [LibraryImport(Library, SetLastError = true, StringMarshallingCustomType = typeof(NativePath))]
    public static partial int open(string path, int flags, int mode);

    // The mode is variadic. Apple's Arm convention passes such arguments on the stack, so six fillers use up the registers.
    [LibraryImport(Library, EntryPoint = "open", SetLastError = true, StringMarshallingCustomType = typeof(NativePath))]
    public static partial int OpenOnArm(string path, int flags, nint x2, nint x3, nint x4, nint x5, nint x6, nint x7, nint mode);

    [LibraryImport(Library, SetLastError = true, StringMarshallingCustomType = typeof(NativePath))]
    public static partial int utimensat(int folder, string path, ReadOnlySpan<nint> times, int flags);

    [LibraryImport(Library, StringMarshallingCustomType = typeof(NativePath))]
    public static partial int linkat(int fromFolder, string from, int toFolder, string to, int flags);

    [LibraryImport(Library, SetLastError = true, StringMarshallingCustomType = typeof(NativePath))]
    public static partial int faccessat(int folder, string path, int mode, int flags);

    // It is variadic too, so this serves only for a command that takes no argument.
    [LibraryImport(Library, SetLastError = true)]
    public static partial int fcntl(SafeFileHandle file, int command);

    [LibraryImport(Library, SetLastError = true)]
    public static partial int fsync(SafeFileHandle file);

    // It returns the error's number, or 0.
    [LibraryImport(Library, StringMarshallingCustomType = typeof(NativePath))]
    public static partial int sync_volume_np(string path, int flags);

    [LibraryImport(Library, StringMarshallingCustomType = typeof(NativePath))]
    public static partial nint listxattr(string path, Span<byte> names, nint size, int options);

    [LibraryImport(Library, StringMarshallingCustomType = typeof(NativePath))]
    public static partial nint getxattr(string path, string name, Span<byte> value, nint size, uint at, int options);

    [LibraryImport(Library, StringMarshallingCustomType = typeof(NativePath))]
    public static partial int setxattr(string path, string name, ReadOnlySpan<byte> value, nint size, uint at, int options);

    [LibraryImport(Library, StringMarshallingCustomType = typeof(NativePath))]
    public static partial nint acl_get_link_np(string path, int type);

    [LibraryImport(Library, StringMarshallingCustomType = typeof(NativePath))]
    public static partial int acl_set_link_np(string path, int type, nint list);

    [LibraryImport(Library)]
    public static partial int acl_free(nint list);

    [StructLayout(LayoutKind.Explicit, Size = 144)]
    public struct Stat64
    {
        [FieldOffset(0)]
        public uint Device;

        [FieldOffset(4)]
        public ushort TypeAndMode;

        [FieldOffset(6)]
        public ushort Links;

        [FieldOffset(8)]
        public ulong Inode;

        [FieldOffset(16)]
        public uint Owner;

        [FieldOffset(20)]
        public uint Group;

        [FieldOffset(48)]
        public long ModifiedSeconds;

        [FieldOffset(56)]
        public long ModifiedNanoseconds;

        [FieldOffset(64)]
        public long ChangedSeconds;

        [FieldOffset(72)]
        public long ChangedNanoseconds;

        [FieldOffset(80)]
        public long BirthSeconds;

        [FieldOffset(88)]
        public long BirthNanoseconds;

        [FieldOffset(96)]
        public long Size;
    }
}
