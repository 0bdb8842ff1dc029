using System.Runtime.InteropServices;

namespace Sprk.Platform;

/// <summary>How this process was started. Only Linux tells; on other systems each answer is null.</summary>
internal static partial class OwnProcess
{
    /// <summary>The path that was given to start this process, or that of the script whose <c>#!</c> line did.</summary>
    public static string? StartedFile()
    {
        const int ExecutedFileName = 31;
        return OperatingSystem.IsLinux() ? Marshal.PtrToStringUTF8(getauxval(ExecutedFileName)) : null;
    }

    /// <summary>The first word of the command line. For a link this is its name, where the framework gives the real path.</summary>
    public static string? FirstWord()
    {
        const string CommandLine = "/proc/self/cmdline";
        if (!OperatingSystem.IsLinux() || !File.Exists(CommandLine))
            return null;
        using var file = FileCalls.Current.OpenToRead(CommandLine);
        Span<byte> bytes = stackalloc byte[4096];
        bytes = bytes[..RandomAccess.Read(file, bytes, 0)];
        var end = bytes.IndexOf((byte)0);
        return Encoding.UTF8.GetString(end < 0 ? bytes : bytes[..end]);
    }

    [LibraryImport("libc")]
    private static partial nint getauxval(nuint kind);
}
