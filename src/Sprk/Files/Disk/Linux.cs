using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;
using Sprk.Text;

namespace Sprk.Files;

/// <summary>
/// File calls that .NET lacks, wraps in extra calls and advisory locks, or cannot make for every name. Other systems use the
/// framework's.
/// </summary>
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
    public const int CrossDevice = 18;
    public const int NotAFolder = 20;

    private const int Interrupted = 4;
    private const int LongestPath = 4096;
    private const int KeepTime = (1 << 30) - 2;
    private const int CloseOnExec = 0x80000;
    private const int CurrentFolder = -100;
    private const int NoFollow = 0x100;
    private const int BasicFields = 0x7FF;

    public static int Error => Marshal.GetLastPInvokeError();

    public static DiskException Failure(string verb, string path) => new(verb, path, Error);

    public static SafeFileHandle Open(string path, int flags, int mode = 0) =>
        open(path, flags | CloseOnExec, mode) is >= 0 and var descriptor
            ? new(descriptor, ownsHandle: true)
            : throw Failure(flags == ReadOnly ? "read" : "write", path);

    public static Stat StatOf(string path)
    {
        var fields = stackalloc byte[256];
        if (statx(CurrentFolder, path, NoFollow, BasicFields, fields) != 0)
            return Error is NoEntry or NotAFolder ? default : throw Failure("read", path);
        var mode = *(ushort*)(fields + 28);
        var kind = (mode >> 12) switch
        {
            8 => Kind.File,
            4 => Kind.Folder,
            10 => Kind.Link,
            _ => Kind.Other,
        };
        var modified = DateTime.UnixEpoch.Ticks + *(long*)(fields + 112) * TimeSpan.TicksPerSecond + *(uint*)(fields + 120) / 100;
        return new(
            kind,
            mode & Modes.All,
            *(long*)(fields + 40),
            modified,
            *(ulong*)(fields + 136),
            *(uint*)(fields + 16),
            *(uint*)(fields + 20),
            *(uint*)(fields + 24)
        );
    }

    public static long? BornTicks(string path)
    {
        const int BirthField = 0x800;
        var fields = stackalloc byte[256];
        if (statx(CurrentFolder, path, NoFollow, BirthField, fields) != 0 || (*(int*)fields & BirthField) == 0)
            return null;
        return DateTime.UnixEpoch.Ticks + *(long*)(fields + 80) * TimeSpan.TicksPerSecond + *(uint*)(fields + 88) / 100;
    }

    public static bool IsFolder(string path)
    {
        var fields = stackalloc byte[256];
        return statx(CurrentFolder, path, 0, BasicFields, fields) == 0 && *(ushort*)(fields + 28) >> 12 == 4;
    }

    public static List<string> NamesIn(string folder)
    {
        var listing = opendir(folder) is not 0 and var opened ? opened : throw Failure("read", folder);
        List<string> names = [];
        for (byte* entry; (entry = readdir(listing)) != null;)
        {
            // The name comes after two words, a length and a type.
            if (
                MemoryMarshal.CreateReadOnlySpanFromNullTerminated(entry + 2 * sizeof(nint) + 3)
                is var name
                    and not ([(byte)'.'] or [(byte)'.', (byte)'.'])
            )
                names.Add(StrayBytes.Decode(name));
        }

        var failure = Error == 0 ? null : Failure("read", folder);
        _ = closedir(listing);
        return failure is null ? names : throw failure;
    }

    public static string? TargetOf(string link)
    {
        Span<byte> target = stackalloc byte[LongestPath];
        return readlink(link, target, LongestPath) is >= 0 and var length ? StrayBytes.Decode(target[..(int)length]) : null;
    }

    public static int SetModified(string path, long ticks)
    {
        var (seconds, rest) = long.DivRem(ticks, TimeSpan.TicksPerSecond);
        return utimensat(
            CurrentFolder,
            path,
            [0, KeepTime, (nint)(seconds - DateTime.UnixEpoch.Ticks / TimeSpan.TicksPerSecond), (nint)(rest * 100)],
            NoFollow
        );
    }

    public static int Read(SafeFileHandle file, string path, Span<byte> bytes)
    {
        nint count;
        while ((count = read(file, bytes, bytes.Length)) < 0)
            ThrowUnlessInterrupted("read", path);
        return (int)count;
    }

    public static void Write(SafeFileHandle file, string path, ReadOnlySpan<byte> bytes, long at)
    {
        while (!bytes.IsEmpty)
        {
            var count = (int)pwrite(file, bytes, bytes.Length, (nint)at);
            if (count < 0)
                ThrowUnlessInterrupted("write", path);
            bytes = bytes[Math.Max(count, 0)..];
            at += Math.Max(count, 0);
        }
    }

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

    private static void ThrowUnlessInterrupted(string verb, string path)
    {
        if (Error != Interrupted)
            throw Failure(verb, path);
    }

    [LibraryImport("libc", SetLastError = true)]
    private static partial nint read(SafeFileHandle file, Span<byte> bytes, nint count);

    [LibraryImport("libc", SetLastError = true)]
    private static partial nint pwrite(SafeFileHandle file, ReadOnlySpan<byte> bytes, nint count, nint at);

    [LibraryImport("libc", SetLastError = true, StringMarshallingCustomType = typeof(NativePath))]
    private static partial nint opendir(string path);

    [LibraryImport("libc", SetLastError = true)]
    private static partial byte* readdir(nint listing);

    [LibraryImport("libc")]
    private static partial int closedir(nint listing);

    [LibraryImport("libc", StringMarshallingCustomType = typeof(NativePath))]
    private static partial nint readlink(string path, Span<byte> target, nint size);

    [LibraryImport("libc", SetLastError = true, StringMarshallingCustomType = typeof(NativePath))]
    private static partial int utimensat(int folder, string path, ReadOnlySpan<nint> times, int flags);

    [LibraryImport("libc", SetLastError = true, StringMarshallingCustomType = typeof(NativePath))]
    private static partial int open(string path, int flags, int mode);

    [LibraryImport("libc", SetLastError = true, StringMarshallingCustomType = typeof(NativePath))]
    private static partial int statx(int folder, string path, int flags, int mask, byte* fields);
}
