using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;

namespace Sprk.Platform;

/// <summary>A job object, in which Windows keeps a process and all that it starts.</summary>
/// <remarks>
/// No process may leave it. Git's shell takes every program that it starts out of a job that would allow that.
/// </remarks>
internal sealed partial class WindowsJob : IDisposable
{
    private readonly SafeWaitHandle handle = CreateJobObjectW(0, 0);

    public bool IsEmpty
    {
        get
        {
            const int BasicAccounting = 1;
            const int ActiveProcesses = 10;
            Span<int> fields = stackalloc int[12];
            var isKnown = QueryInformationJobObject(handle, BasicAccounting, fields, fields.Length * sizeof(int), 0) != 0;
            return !isKnown || fields[ActiveProcesses] == 0;
        }
    }

    /// <summary>Windows may refuse, if sprk is itself in a job with limits. The process then runs outside.</summary>
    public void Add(SafeProcessHandle process) => _ = AssignProcessToJobObject(handle, process);

    /// <summary>Says whether Windows kills its processes when it is closed, which also happens when sprk is killed.</summary>
    public void KillWhenClosed(bool kills)
    {
        // The sizes and the index are those of JOBOBJECT_EXTENDED_LIMIT_INFORMATION.
        const int ExtendedLimits = 9;
        const int LimitFlags = 4;
        const int KillOnClose = 0x2000;
        var size = Environment.Is64BitProcess ? 144 : 112;
        var fields = new int[size / sizeof(int)];
        fields[LimitFlags] = kills ? KillOnClose : 0;
        _ = SetInformationJobObject(handle, ExtendedLimits, fields, size);
    }

    public void Kill(int status) => _ = TerminateJobObject(handle, status);

    public void Dispose() => handle.Dispose();

    [LibraryImport("kernel32")]
    private static partial SafeWaitHandle CreateJobObjectW(nint attributes, nint name);

    [LibraryImport("kernel32")]
    private static partial int AssignProcessToJobObject(SafeWaitHandle job, SafeProcessHandle process);

    [LibraryImport("kernel32")]
    private static partial int TerminateJobObject(SafeWaitHandle job, int status);

    [LibraryImport("kernel32")]
    private static partial int QueryInformationJobObject(SafeWaitHandle job, int kind, Span<int> fields, int size, nint length);

    [LibraryImport("kernel32")]
    private static partial int SetInformationJobObject(SafeWaitHandle job, int kind, ReadOnlySpan<int> fields, int size);
}
