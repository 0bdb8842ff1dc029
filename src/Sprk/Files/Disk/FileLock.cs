using Microsoft.Win32.SafeHandles;
using Sprk.Platform;

namespace Sprk.Files;

/// <summary>A lock that the system gives up when its process ends, however it ends.</summary>
internal sealed class FileLock(SafeFileHandle file) : IDisposable
{
    public static FileLock Take(string path, CancellationToken cancellation)
    {
        for (var pause = 1; ; pause = Math.Min(pause + 1, 25))
        {
            if (TryTake(path) is { } taken)
                return taken;
            cancellation.ThrowIfCancellationRequested();
            Thread.Sleep(pause);
        }
    }

    public static FileLock? TryTake(string path) => FileCalls.Current.TryLock(path) is { } file ? new(file) : null;

    public void Dispose() => FileCalls.Current.Unlock(file);
}
