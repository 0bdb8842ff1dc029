using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;

namespace Sprk.Platform;

/// <summary>A job object, in which Windows keeps a process and all that it starts. Closing it leaves them running.</summary>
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

    public void Add(SafeProcessHandle process) => _ = AssignProcessToJobObject(handle, process);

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
}
