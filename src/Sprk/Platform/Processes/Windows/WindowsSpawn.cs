using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;
using Sprk.Diagnostics;

namespace Sprk.Platform;

/// <summary>
/// Starts processes on Windows. The framework's Process lets one run before it can be put in a job, and hands it every handle
/// that can be inherited.
/// </summary>
internal static unsafe partial class WindowsSpawn
{
    private const int Suspended = 0x4;
    private const int NewProcessGroup = 0x200;
    private const int UnicodeEnvironment = 0x400;
    private const int HasAttributes = 0x80000;

    /// <summary>The handle of sprk's own standard input (0), output (1) or error (2).</summary>
    public static nint OwnStream(int descriptor) => GetStdHandle(-10 - descriptor);

    /// <summary>The device that is empty to read, and drops what is written.</summary>
    public static SafeFileHandle OpenNowhere() =>
        File.OpenHandle(@"\\.\NUL", FileMode.Open, FileAccess.ReadWrite, FileShare.ReadWrite);

    /// <summary>Starts a program with these three standard streams, in the job if there is one.</summary>
    public static SafeProcessHandle Start(string program, Launch launch, nint[] streams, WindowsJob? job)
    {
        program = Path.GetFullPath(program);
        var line = WindowsCommandLine.For(program, launch.Words);
        var environment = EnvironmentBlock(program, launch);
        var copies = Array.ConvertAll(streams, InheritableCopy);
        ProcessInformation started;
        try
        {
            started = CreateSuspended(line, environment, launch, copies);
        }
        finally
        {
            foreach (var copy in copies.Where(copy => copy != 0))
                _ = CloseHandle(copy);
        }

        var process = new SafeProcessHandle(started.Process, ownsHandle: true);
        job?.Add(process);
        _ = ResumeThread(started.Thread);
        _ = CloseHandle(started.Thread);
        return process;
    }

    /// <summary>Its exit status, or null if it still runs after the time.</summary>
    public static int? Wait(SafeProcessHandle process, TimeSpan timeout)
    {
        const int EndedByCtrlC = unchecked((int)0xC000013A);
        if (WaitForSingleObject(process, (int)timeout.TotalMilliseconds) != 0 || GetExitCodeProcess(process, out var status) == 0)
            return null;
        return status == EndedByCtrlC ? 128 + Posix.Interrupt : status;
    }

    public static void Kill(SafeProcessHandle process, int status) => _ = TerminateProcess(process, status);

    // Windows wants the variables in order, each ended by a NUL, and one more NUL after the last.
    private static string EnvironmentBlock(string program, Launch launch)
    {
        var variables = new SortedDictionary<string, string>(StringComparer.OrdinalIgnoreCase);
        foreach (var (name, value) in launch.Environment)
            variables[name] = value;
        if (WindowsCommandLine.IsBatchFile(program))
            variables[WindowsCommandLine.PercentVariable] = "%";
        else if (GitForWindows.IsUnixProgram(program))
            variables["PATH"] = GitForWindows.PathFor(program, variables.GetValueOrDefault("PATH", ""));
        return string.Concat(variables.Select(pair => $"{pair.Key}={pair.Value}\0")) + '\0';
    }

    // Zero stands for a stream that sprk itself lacks.
    private static nint InheritableCopy(nint handle)
    {
        const nint OwnProcess = -1;
        const int SameAccess = 2;
        if (handle is 0 or -1)
            return 0;
        return DuplicateHandle(OwnProcess, handle, OwnProcess, out var copy, 0, inherits: 1, SameAccess) != 0 ? copy : 0;
    }

    private static ProcessInformation CreateSuspended(WindowsCommandLine line, string environment, Launch launch, nint[] streams)
    {
        const int UsesStandardHandles = 0x100;
        const int HandleList = 0x20002;

        // The list is opaque, and this is room for more than one attribute.
        const int ListSize = 256;
        var attributes = stackalloc nint[ListSize / sizeof(nint)];
        nint size = ListSize;
        if (InitializeProcThreadAttributeList(attributes, 1, 0, ref size) == 0)
            throw Failure(launch, Errno.Last);
        var startup = new StartupInformation
        {
            Size = sizeof(StartupInformation),
            Flags = UsesStandardHandles,
            Input = streams[0],
            Output = streams[1],
            Error = streams[2],
            Attributes = attributes,
        };

        // Ctrl-C does not reach a process in a group of its own.
        var flags = Suspended | UnicodeEnvironment | HasAttributes | (launch.IsDetached ? NewProcessGroup : 0);
        try
        {
            // The list points into this memory until the process has started.
            var handles = stackalloc nint[streams.Length];
            var count = 0;
            foreach (var stream in streams.Where(handle => handle != 0))
                handles[count++] = stream;
            if (count > 0 && UpdateProcThreadAttribute(attributes, 0, HandleList, handles, count * sizeof(nint), 0, 0) == 0)
                throw Failure(launch, Errno.Last);

            // Windows may write to the command line, so it gets a copy.
            fixed (char* text = (line.Text + '\0').ToCharArray())
            {
                var inherits = count > 0 ? 1 : 0;
                var file = line.Application;
                if (CreateProcessW(file, text, 0, 0, inherits, flags, environment, launch.Folder, &startup, out var started) == 0)
                    throw Failure(launch, Errno.Last);
                return started;
            }
        }
        finally
        {
            DeleteProcThreadAttributeList(attributes);
        }
    }

    private static SprkException Failure(Launch launch, int error)
    {
        const int NotAProgram = 193;
        const int WrongKindOfProgram = 216;
        var isNoProgram = error is NotAProgram or WrongKindOfProgram;
        var name = launch.Words[0];
        var reason = isNoProgram ? "it is not a program for this Windows" : Errno.Describe(error).TrimEnd();
        var hint = isNoProgram ? $"if it is a script, name what runs it, as in: sh {name}" : null;
        return new(new Fault(Codes.CommandFailed, $"cannot run '{name}': {reason}", Hint: hint) { Status = 126 });
    }

    [LibraryImport("kernel32", SetLastError = true, StringMarshalling = StringMarshalling.Utf16)]
    private static partial int CreateProcessW(
        string application,
        char* commandLine,
        nint processSecurity,
        nint threadSecurity,
        int inheritsHandles,
        int flags,
        string environment,
        string folder,
        StartupInformation* startup,
        out ProcessInformation started
    );

    [LibraryImport("kernel32", SetLastError = true)]
    private static partial int InitializeProcThreadAttributeList(nint* list, int count, int flags, ref nint size);

    [LibraryImport("kernel32", SetLastError = true)]
    private static partial int UpdateProcThreadAttribute(
        nint* list,
        int flags,
        nint attribute,
        nint* value,
        nint size,
        nint previous,
        nint previousSize
    );

    [LibraryImport("kernel32")]
    private static partial void DeleteProcThreadAttributeList(nint* list);

    [LibraryImport("kernel32")]
    private static partial int DuplicateHandle(nint from, nint handle, nint to, out nint copy, int access, int inherits, int how);

    [LibraryImport("kernel32")]
    private static partial nint GetStdHandle(int which);

    [LibraryImport("kernel32")]
    private static partial int CloseHandle(nint handle);

    [LibraryImport("kernel32")]
    private static partial int ResumeThread(nint thread);

    [LibraryImport("kernel32")]
    private static partial int WaitForSingleObject(SafeProcessHandle process, int milliseconds);

    [LibraryImport("kernel32")]
    private static partial int GetExitCodeProcess(SafeProcessHandle process, out int status);

    [LibraryImport("kernel32")]
    private static partial int TerminateProcess(SafeProcessHandle process, int status);

    // STARTUPINFOEXW.
    [StructLayout(LayoutKind.Sequential)]
    private struct StartupInformation
    {
        public int Size;
        public nint Reserved;
        public nint Desktop;
        public nint Title;
        public fixed int Window[7];
        public int Flags;
        public short ShowWindow;
        public short RuntimeDataSize;
        public nint RuntimeData;
        public nint Input;
        public nint Output;
        public nint Error;
        public nint* Attributes;
    }

    private readonly record struct ProcessInformation(nint Process, nint Thread, int ProcessId, int ThreadId);
}
