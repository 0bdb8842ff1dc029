using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;

namespace Sprk.Files;

/// <summary>File calls that .NET lacks, or wraps in extra calls and advisory locks. Other systems use the framework's.</summary>
internal static unsafe partial class Linux
{
    public const int ReadOnly = 0;
    public const int WriteOnly = 1;
    public const int Create = 0x40;
    public const int Exclusive = 0x80;

    public const int LockExclusiveNow = 2 | 4;
    public const int Unlock = 8;

    public const int NoEntry = 2;
    public const int WouldBlock = 11;
    public const int AccessDenied = 13;
    public const int CrossDevice = 18;
    public const int NotAFolder = 20;

    private const int CloseOnExec = 0x80000;
    private const int CurrentFolder = -100;
    private const int NoFollow = 0x100;
    private const int BasicFields = 0x7FF;

    public static int Error => Marshal.GetLastPInvokeError();

    public static DiskException Failure(string verb, string path) => new(verb, path, Marshal.GetLastPInvokeErrorMessage());

    public static SafeFileHandle Open(string path, int flags, int mode = 0) =>
        open(path, flags | CloseOnExec, mode) is >= 0 and var descriptor ? new(descriptor, ownsHandle: true) : throw Failure(flags == ReadOnly ? "read" : "write", path);

    public static Stat StatOf(string path)
    {
        var fields = stackalloc byte[256];
        if (statx(CurrentFolder, path, NoFollow, BasicFields, fields) != 0)
            return Error is NoEntry or NotAFolder ? default : throw Failure("read", path);
        var mode = *(ushort*)(fields + 28);
        var kind = (mode >> 12) switch { 8 => Kind.File, 4 => Kind.Folder, 10 => Kind.Link, _ => Kind.Other };
        var modified = DateTime.UnixEpoch.Ticks + *(long*)(fields + 112) * TimeSpan.TicksPerSecond + *(uint*)(fields + 120) / 100;
        return new(kind, mode & Modes.All, *(long*)(fields + 40), modified, *(ulong*)(fields + 136), *(uint*)(fields + 16), *(uint*)(fields + 20), *(uint*)(fields + 24));
    }

    [LibraryImport("libc", SetLastError = true, StringMarshalling = StringMarshalling.Utf8)]
    public static partial int mkdir(string path, int mode);

    [LibraryImport("libc", SetLastError = true, StringMarshalling = StringMarshalling.Utf8)]
    public static partial int rename(string from, string to);

    [LibraryImport("libc", SetLastError = true, StringMarshalling = StringMarshalling.Utf8)]
    public static partial int link(string from, string to);

    [LibraryImport("libc", SetLastError = true, StringMarshalling = StringMarshalling.Utf8)]
    public static partial int remove(string path);

    [LibraryImport("libc", SetLastError = true, StringMarshalling = StringMarshalling.Utf8)]
    public static partial int access(string path, int mode);

    [LibraryImport("libc", SetLastError = true, StringMarshalling = StringMarshalling.Utf8)]
    public static partial int lchown(string path, uint owner, uint group);

    [LibraryImport("libc", SetLastError = true)]
    public static partial int flock(SafeFileHandle file, int operation);

    [LibraryImport("libc", SetLastError = true)]
    public static partial int fsync(SafeFileHandle file);

    [LibraryImport("libc", SetLastError = true)]
    public static partial int syncfs(SafeFileHandle file);

    [LibraryImport("libc", SetLastError = true, StringMarshalling = StringMarshalling.Utf8)]
    private static partial int open(string path, int flags, int mode);

    [LibraryImport("libc", SetLastError = true, StringMarshalling = StringMarshalling.Utf8)]
    private static partial int statx(int folder, string path, int flags, int mask, byte* fields);
}
