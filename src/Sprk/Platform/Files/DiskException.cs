namespace Sprk.Platform;

/// <summary>A file operation that failed, which keeps the system's reason so that a caller can name another path.</summary>
internal sealed class DiskException(string verb, string path, string reason) : IOException($"cannot {verb} '{path}': {reason}")
{
    public DiskException(string verb, string path, int number)
        : this(verb, path, Errno.Describe(number)) => Number = number;

    public static string ReasonOf(Exception failure) => failure is DiskException known ? known.Reason : failure.Message;

    public string Reason { get; } = reason;

    /// <summary>The system's number for the reason, or 0.</summary>
    public int Number { get; }

    public bool IsCrossDevice => Number == Errno.CrossDevice;
}
