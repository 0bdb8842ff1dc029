using System.Runtime.InteropServices;
using Sprk.Diagnostics;

namespace Sprk.Commands;

/// <summary>
/// Starts and signals processes. The framework's Process leaves SIGPIPE ignored in children, and cannot send a signal.
/// </summary>
internal static unsafe partial class Posix
{
    public const int Hangup = 1;
    public const int Interrupt = 2;
    public const int Quit = 3;
    public const int Kill = 9;
    public const int BrokenPipe = 13;
    public const int Terminate = 15;
    public const int FileTooLarge = 25;

    /// <summary>For a stream of a child: sprk's own.</summary>
    public const int Inherited = -1;

    /// <summary>For a stream of a child: none.</summary>
    public const int Nowhere = -2;

    private const int Interrupted = 4;
    private const int NotAProgram = 8;

    // The C structures are opaque and differ by system; this is room for the largest.
    private const int Room = 512;

    public static int Continue => OperatingSystem.IsMacOS() ? 19 : 18;

    public static bool CanRun(string path) => access(path, 1) == 0;

    /// <summary>On Linux, the path that was given to start this process, or that of the script whose <c>#!</c> line did.</summary>
    public static string? StartedFile() => Marshal.PtrToStringUTF8(getauxval(31));

    /// <summary>Whether keys such as Ctrl-C reach this process's group from a terminal.</summary>
    public static bool IsInForeground() => tcgetpgrp(0) == getpgrp() || tcgetpgrp(1) == getpgrp() || tcgetpgrp(2) == getpgrp();

    /// <summary>
    /// Starts a program and returns its process id; a file with no <c>#!</c> line goes to sh, as it would from a shell.
    /// </summary>
    public static int Spawn(string program, Launch launch, int[] streams, long? tag = null) =>
        ProcessTag.InLimit(tag, () => SpawnOrThrow(program, launch, streams));

    /// <summary>Waits for a child, and returns its exit status, or 128 and the signal that ended it.</summary>
    public static int Wait(int id) => TryWait(id, hang: true) ?? 1;

    /// <summary>Whether a child ends within a time. Where the system cannot tell without a thread, the answer is no.</summary>
    public static bool EndsWithin(int id, int milliseconds)
    {
        const int OpenProcess = 434,
            Readable = 1;
        if (!OperatingSystem.IsLinux() || (int)syscall(OpenProcess, id, 0) is not (>= 0 and var descriptor))
            return false;
        var watched = stackalloc int[] { descriptor, Readable };
        var hasEnded = poll(watched, 1, milliseconds) == 1;
        _ = close(descriptor);
        return hasEnded;
    }

    public static int? TryWait(int id, bool hang)
    {
        int status,
            result;
        while ((result = waitpid(id, &status, hang ? 0 : 1)) < 0 && Marshal.GetLastPInvokeError() == Interrupted) { }

        return result == 0 ? null
            : result < 0 ? 1
            : (status & 0x7F) == 0 ? (status >> 8) & 0xFF
            : 128 + (status & 0x7F);
    }

    [LibraryImport("libc")]
    public static partial int kill(int id, int signal);

    [LibraryImport("libc")]
    public static partial int isatty(int descriptor);

    [LibraryImport("libc")]
    public static partial int tcgetattr(int descriptor, Span<byte> settings);

    [LibraryImport("libc")]
    public static partial int tcsetattr(int descriptor, int when, ReadOnlySpan<byte> settings);

    [LibraryImport("libc")]
    public static partial int ioctl(int descriptor, nuint request, Span<ushort> size);

    [LibraryImport("libc", SetLastError = true)]
    public static partial nint write(int descriptor, ReadOnlySpan<byte> bytes, nint count);

    private static int SpawnOrThrow(string program, Launch launch, int[] streams)
    {
        var error = TrySpawn(program, launch.Words, launch, streams, out var id);
        if (error == NotAProgram)
            error = TrySpawn("/bin/sh", ["sh", program, .. launch.Words.Skip(1)], launch, streams, out id);
        return error == 0
            ? id
            : throw new SprkException(
                new Fault(Codes.CommandFailed, $"cannot run '{launch.Words[0]}': {Marshal.GetPInvokeErrorMessage(error)}")
                {
                    Status = error == 2 ? 127 : 126,
                }
            );
    }

    private static int TrySpawn(string program, List<string> words, Launch launch, ReadOnlySpan<int> streams, out int id)
    {
        const int SetDefaults = 4,
            SetMask = 8,
            ReadWrite = 2;
        var actions = stackalloc byte[Room];
        var attributes = stackalloc byte[Room];
        var signals = stackalloc byte[Room];
        _ = posix_spawn_file_actions_init(actions) + posix_spawnattr_init(attributes) + sigemptyset(signals);
        _ = posix_spawnattr_setsigmask(attributes, signals) + sigaddset(signals, BrokenPipe);

        // The signals from 32 up too: glibc would leave its own two ignored, and ask the kernel about each of the others.
        if (OperatingSystem.IsLinux())
            *(ulong*)signals |= ulong.MaxValue << 31;
        _ = posix_spawnattr_setsigdefault(attributes, signals);
        _ = posix_spawnattr_setflags(
            attributes,
            (short)(
                SetDefaults
                | SetMask
                | (
                    !launch.IsDetached ? 0
                    : OperatingSystem.IsMacOS() ? 0x400
                    : 0x80
                )
            )
        );
        _ = posix_spawn_file_actions_addchdir_np(actions, launch.Folder);
        for (var target = 0; target < streams.Length; target++)
        {
            if (streams[target] != Inherited)
                _ =
                    streams[target] == Nowhere
                        ? posix_spawn_file_actions_addopen(actions, target, "/dev/null", ReadWrite, 0)
                        : posix_spawn_file_actions_adddup2(actions, streams[target], target);
        }

        using NativeStrings arguments = new(words.Count),
            variables = new(launch.Environment.Count);
        foreach (var word in words)
            arguments.Add(word);
        foreach (var (name, value) in launch.Environment)
            variables.Add($"{name}={value}");
        var error = posix_spawn(out id, program, actions, attributes, arguments.Pointers, variables.Pointers);
        _ = posix_spawn_file_actions_destroy(actions) + posix_spawnattr_destroy(attributes);
        return error;
    }

    [LibraryImport("libc", StringMarshalling = StringMarshalling.Utf8)]
    private static partial int posix_spawn(
        out int id,
        string path,
        byte* actions,
        byte* attributes,
        nint[] words,
        nint[] environment
    );

    [LibraryImport("libc")]
    private static partial int posix_spawn_file_actions_init(byte* actions);

    [LibraryImport("libc")]
    private static partial int posix_spawn_file_actions_destroy(byte* actions);

    [LibraryImport("libc")]
    private static partial int posix_spawn_file_actions_adddup2(byte* actions, int from, int to);

    [LibraryImport("libc", StringMarshalling = StringMarshalling.Utf8)]
    private static partial int posix_spawn_file_actions_addopen(byte* actions, int descriptor, string path, int flags, int mode);

    [LibraryImport("libc", StringMarshalling = StringMarshalling.Utf8)]
    private static partial int posix_spawn_file_actions_addchdir_np(byte* actions, string folder);

    [LibraryImport("libc")]
    private static partial int posix_spawnattr_init(byte* attributes);

    [LibraryImport("libc")]
    private static partial int posix_spawnattr_destroy(byte* attributes);

    [LibraryImport("libc")]
    private static partial int posix_spawnattr_setflags(byte* attributes, short flags);

    [LibraryImport("libc")]
    private static partial int posix_spawnattr_setsigdefault(byte* attributes, byte* signals);

    [LibraryImport("libc")]
    private static partial int posix_spawnattr_setsigmask(byte* attributes, byte* signals);

    [LibraryImport("libc")]
    private static partial int sigemptyset(byte* signals);

    [LibraryImport("libc")]
    private static partial int sigaddset(byte* signals, int signal);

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

    [LibraryImport("libc")]
    private static partial int tcgetpgrp(int descriptor);

    [LibraryImport("libc")]
    public static partial int getpgrp();

    [LibraryImport("libc")]
    private static partial nint getauxval(nuint kind);
}
