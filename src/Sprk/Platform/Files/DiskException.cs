namespace Sprk.Platform;

/// <summary>A file operation that failed, which keeps the system's reason so that a caller can name another path.</summary>
internal sealed class DiskException(string verb, string path, string reason) : IOException($"cannot {verb} '{path}': {reason}")
{
    public DiskException(string verb, string path, int number)
        : this(verb, path, Errno.Describe(number).TrimEnd('.', '\r', '\n')) => Number = number;

    public static string ReasonOf(Exception failure) => failure is DiskException known ? known.Reason : failure.Message;

    public string Reason { get; } = reason;

    /// <summary>The system's number for the reason, or 0.</summary>
    public int Number { get; }

    public bool IsCrossDevice => Number == (OperatingSystem.IsWindows() ? WindowsErrors.NotSameDevice : Errno.CrossDevice);

    /// <summary>Whether another program has it open, and does not share it.</summary>
    public bool IsInUse => Number == (OperatingSystem.IsWindows() ? WindowsErrors.SharingViolation : Errno.WouldBlock);

    /// <summary>Takes the system's reason out of one of the framework's exceptions.</summary>
    public static DiskException From(string verb, string path, Exception failure)
    {
        var number = NumberOf(failure);
        return number > 0 ? new(verb, path, number) : new(verb, path, failure.Message);
    }

    private static int NumberOf(Exception failure)
    {
        const int FromWindows = 0x8007;
        if (OperatingSystem.IsWindows())
            return failure.HResult >>> 16 == FromWindows ? failure.HResult & 0xFFFF : 0;
        if (failure is FileNotFoundException or DirectoryNotFoundException)
            return Errno.NoEntry;
        return (failure.InnerException ?? failure).HResult;
    }
}
