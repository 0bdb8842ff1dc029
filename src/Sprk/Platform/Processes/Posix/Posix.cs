using System.Runtime.InteropServices;

namespace Sprk.Platform;

/// <summary>Signals processes and waits for them. The framework's Process cannot send a signal.</summary>
internal static unsafe partial class Posix
{
    public const int Hangup = 1;
    public const int Interrupt = 2;
    public const int Quit = 3;
    public const int Kill = 9;
    public const int BrokenPipe = 13;
    public const int Terminate = 15;
    public const int FileTooLarge = 25;

    private const int Readable = 1;

    public static int Continue => OperatingSystem.IsMacOS() ? MacNumbers.Continue : 18;

    public static bool CanRun(string path)
    {
        const int MayExecute = 1;
        return access(path, MayExecute) == 0;
    }

    /// <summary>Waits for a child, and returns its exit status, or 128 plus the signal that ended it.</summary>
    public static int Wait(int id) => TryWait(id, hang: true) ?? 1;

    /// <summary>As <see cref="Wait"/>. Without <paramref name="hang"/>, it returns null if the child is still running.</summary>
    public static int? TryWait(int id, bool hang)
    {
        const int NoHang = 1;
        int status;
        int result;
        do
        {
            result = waitpid(id, &status, hang ? 0 : NoHang);
        } while (result < 0 && Errno.Last == Errno.Interrupted);

        if (result == 0)
            return null;
        if (result < 0)
            return 1;
        var signal = status & 0x7F;
        var exitStatus = (status >> 8) & 0xFF;
        return signal == 0 ? exitStatus : 128 + signal;
    }

    /// <summary>Whether a child ends within a time. Where the system cannot tell without a thread, the answer is no.</summary>
    public static bool EndsWithin(int id, int milliseconds)
    {
        const int PidfdOpen = 434;
        if (!OperatingSystem.IsLinux())
            return false;
        var descriptor = (int)syscall(PidfdOpen, id, 0);
        if (descriptor < 0)
            return false;
        var watched = stackalloc int[] { descriptor, Readable };
        var hasEnded = poll(watched, 1, milliseconds) == 1;
        _ = close(descriptor);
        return hasEnded;
    }

    /// <summary>Whether a read from a pipe would return at once.</summary>
    public static bool CanReadNow(SafeHandle pipe)
    {
        var watched = stackalloc int[] { (int)pipe.DangerousGetHandle(), Readable };
        return poll(watched, 1, 0) != 0;
    }

    [LibraryImport("libc")]
    public static partial int kill(int id, int signal);

    [LibraryImport("libc")]
    public static partial int getpgrp();

    [LibraryImport("libc", SetLastError = true)]
    private static partial int waitpid(int id, int* status, int options);

    [LibraryImport("libc", StringMarshalling = StringMarshalling.Utf8)]
    private static partial int access(string path, int mode);

    [LibraryImport("libc")]
    private static partial nint syscall(nint number, nint first, nint second);

    [LibraryImport("libc")]
    private static partial int poll(int* watched, nuint count, int milliseconds);

    [LibraryImport("libc")]
    private static partial int close(int descriptor);
}
