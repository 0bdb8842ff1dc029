namespace Sprk.Finding;

/// <summary>The name that the program was started by, so that a link or a copy is a command of its own.</summary>
internal static class ProgramName
{
    public static string Read()
    {
        // The framework gives the program's real path; only the system knows the name of a link to it.
        var started = OperatingSystem.IsLinux() && Host.Self.Length == 1 && File.Exists("/proc/self/cmdline") ? FirstWord("/proc/self/cmdline") : Host.Self[^1];
        var name = Path.GetExtension(started) is ".exe" or ".dll" ? Path.GetFileNameWithoutExtension(started) : Path.GetFileName(started);
        return name is "" or "." or ".." or "Sprk.Cli" ? "sprk" : name;
    }

    private static string FirstWord(string path)
    {
        using var file = Look.Open(path);
        Span<byte> bytes = stackalloc byte[4096];
        bytes = bytes[..RandomAccess.Read(file, bytes, 0)];
        return Encoding.UTF8.GetString(bytes.IndexOf((byte)0) is >= 0 and var end ? bytes[..end] : bytes);
    }
}
