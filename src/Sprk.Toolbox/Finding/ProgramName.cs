using Sprk.Commands;
using Sprk.Files;

namespace Sprk.Finding;

/// <summary>The name that the program was started by, so that a link or a copy is a command of its own.</summary>
internal static class ProgramName
{
    private const string Words = "/proc/self/cmdline";

    public static string Read()
    {
        if (OperatingSystem.IsLinux() && Path.GetFileName(Posix.StartedFile()) == "sprk")
            return "sprk";

        // The framework gives the program's real path; only the system knows the name of a link to it.
        var started = OperatingSystem.IsLinux() && File.Exists(Words) ? FirstWord(Words) : Host.Self[^1];
        started = Path.GetFileName(started) == "dotnet" ? Host.Self[^1] : started;
        var name = Path.GetExtension(started) is ".exe" or ".dll"
            ? Path.GetFileNameWithoutExtension(started)
            : Path.GetFileName(started);
        return name is "" or "." or ".." or "Sprk.Cli" ? "sprk" : name;
    }

    private static string FirstWord(string path)
    {
        using var file = FileSystem.Open(path);
        Span<byte> bytes = stackalloc byte[4096];
        bytes = bytes[..RandomAccess.Read(file, bytes, 0)];
        return Encoding.UTF8.GetString(bytes.IndexOf((byte)0) is >= 0 and var end ? bytes[..end] : bytes);
    }
}
