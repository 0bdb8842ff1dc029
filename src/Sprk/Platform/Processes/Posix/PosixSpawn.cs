using System.Runtime.InteropServices;
using Sprk.Diagnostics;

namespace Sprk.Platform;

/// <summary>Starts processes on Linux and macOS. The framework's Process would leave SIGPIPE ignored in them.</summary>
internal static unsafe partial class PosixSpawn
{
    /// <summary>In place of a descriptor: the child shares sprk's own stream.</summary>
    public const int Inherited = -1;

    /// <summary>In place of a descriptor: the child gets /dev/null.</summary>
    public const int Nowhere = -2;

    // The C structures are opaque and differ by system; this is room for the largest.
    private const int StructureSize = 512;

    /// <summary>
    /// Starts a program and returns its process id; a file with no <c>#!</c> line goes to sh, as it would from a shell.
    /// </summary>
    public static int Start(string program, Launch launch, int[] streams, long? tag = null) =>
        ProcessTag.InLimit(tag, () => StartOrThrow(program, launch, streams));

    private static int StartOrThrow(string program, Launch launch, int[] streams)
    {
        var error = TryStart(program, launch.Words, launch, streams, out var id);
        if (error == Errno.NotAProgram)
            error = TryStart("/bin/sh", ["sh", program, .. launch.Words.Skip(1)], launch, streams, out id);
        if (error == 0)
            return id;
        var message = $"cannot run '{launch.Words[0]}': {Errno.Describe(error)}";
        throw new SprkException(new Fault(Codes.CommandFailed, message) { Status = error == Errno.NoEntry ? 127 : 126 });
    }

    private static int TryStart(string program, List<string> words, Launch launch, ReadOnlySpan<int> streams, out int id)
    {
        var attributes = stackalloc byte[StructureSize];
        InitializeAttributes(attributes, launch.IsDetached);
        var actions = stackalloc byte[StructureSize];
        InitializeActions(actions, launch.Folder, streams);

        using var arguments = new NativeStrings(words.Count);
        foreach (var word in words)
            arguments.Add(word);
        using var variables = new NativeStrings(launch.Environment.Count);
        foreach (var (name, value) in launch.Environment)
            variables.Add($"{name}={value}");

        var error = posix_spawn(out id, program, actions, attributes, arguments.Pointers, variables.Pointers);
        _ = posix_spawn_file_actions_destroy(actions);
        _ = posix_spawnattr_destroy(attributes);
        return error;
    }

    private static void InitializeAttributes(byte* attributes, bool isDetached)
    {
        const int SetDefaults = 4;
        const int SetMask = 8;
        var signals = stackalloc byte[StructureSize];
        _ = posix_spawnattr_init(attributes);

        // The child starts with no signal blocked.
        _ = sigemptyset(signals);
        _ = posix_spawnattr_setsigmask(attributes, signals);

        // SIGPIPE gets its default action back. On Linux so do the signals from 32 up: otherwise glibc would leave its own two
        // ignored, and ask the kernel about each of the others.
        _ = sigaddset(signals, Posix.BrokenPipe);
        if (OperatingSystem.IsLinux())
            *(ulong*)signals |= ulong.MaxValue << 31;
        _ = posix_spawnattr_setsigdefault(attributes, signals);

        var newSession = OperatingSystem.IsMacOS() ? MacNumbers.NewSession : 0x80;
        var flags = SetDefaults | SetMask | (isDetached ? newSession : 0);
        _ = posix_spawnattr_setflags(attributes, (short)flags);
    }

    private static void InitializeActions(byte* actions, string folder, ReadOnlySpan<int> streams)
    {
        const int ReadWrite = 2;
        _ = posix_spawn_file_actions_init(actions);
        _ = posix_spawn_file_actions_addchdir_np(actions, folder);
        for (var target = 0; target < streams.Length; target++)
        {
            if (streams[target] == Nowhere)
                _ = posix_spawn_file_actions_addopen(actions, target, "/dev/null", ReadWrite, 0);
            else if (streams[target] != Inherited)
                _ = posix_spawn_file_actions_adddup2(actions, streams[target], target);
        }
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
}
