using System.Runtime.InteropServices;

namespace Sprk.Files;

/// <summary>A file operation that failed, with the system's reason apart so that another path can be named for it.</summary>
internal sealed class DiskException(string verb, string path, string reason) : IOException($"cannot {verb} '{path}': {reason}")
{
    public DiskException(string verb, string path, int number)
        : this(verb, path, Marshal.GetPInvokeErrorMessage(number)) => Number = number;

    public static string ReasonOf(Exception failure) => failure is DiskException known ? known.Reason : failure.Message;

    public string Reason { get; } = reason;

    /// <summary>The system's number for the reason, or 0.</summary>
    public int Number { get; }
}
