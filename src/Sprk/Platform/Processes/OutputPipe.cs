using System.IO.Pipes;
using System.Runtime.InteropServices;

namespace Sprk.Platform;

/// <summary>Looks into the pipe from a child without reading it.</summary>
internal sealed class OutputPipe(Stream stream)
{
    private readonly SafeHandle? handle = OperatingSystem.IsWindows() ? null : (stream as PipeStream)?.SafePipeHandle;

    /// <summary>On Windows this is always false.</summary>
    public bool HasBytesWaiting => handle is { IsClosed: false } && Posix.CanReadNow(handle);
}
