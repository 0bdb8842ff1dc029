using Microsoft.Win32.SafeHandles;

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

    public static FileLock? TryTake(string path)
    {
        SafeFileHandle file;
        try
        {
            file = Disk.OpenToWrite(path, FileMode.OpenOrCreate, Modes.PrivateFile);
        }
        catch (IOException) when (!OperatingSystem.IsLinux() && File.Exists(path))
        {
            return null;
        }

        if (!OperatingSystem.IsLinux() || Linux.flock(file, Linux.LockExclusiveNow) == 0)
            return new(file);
        var failure = Linux.Error == Linux.WouldBlock ? null : Linux.Failure("lock", path);
        file.Dispose();
        return failure is null ? null : throw failure;
    }

    public void Dispose()
    {
        // A child that another thread is just starting shares the descriptor, so closing alone might not unlock.
        if (OperatingSystem.IsLinux() && !file.IsClosed)
            _ = Linux.flock(file, Linux.Unlock);
        file.Dispose();
    }
}
