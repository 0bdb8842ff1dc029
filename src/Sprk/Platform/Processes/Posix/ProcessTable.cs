namespace Sprk.Platform;

/// <summary>A process that has not ended. Its id and its start together name it, since an id is used again.</summary>
internal sealed record LiveProcess(int Id, int Parent, int Group, long Started)
{
    public (int Id, long Started) Key => (Id, Started);
}

/// <summary>Reads the system's list of processes, on Linux and macOS.</summary>
internal static class ProcessTable
{
    public static List<LiveProcess> Read()
    {
        var processes = OperatingSystem.IsMacOS() ? MacProcessTable.Read() : LinuxIds().Select(DescribeOnLinux);
        return [.. processes.OfType<LiveProcess>()];
    }

    /// <summary>A variable that a process was started with, or null if it has none or is not ours to read.</summary>
    public static string? Variable(int id, string name)
    {
        var strings = OperatingSystem.IsMacOS() ? MacProcessTable.Variables(id) : ReadProcFile(id, "environ").Split('\0');
        var prefix = name + "=";
        var found = Array.Find(strings, text => text.StartsWith(prefix, StringComparison.Ordinal));
        return found?[prefix.Length..];
    }

    private static IEnumerable<int> LinuxIds()
    {
        List<string> names = FileCalls.Current.IsFolder("/proc") ? FileCalls.Current.NamesIn("/proc") : [];
        OrdinalOrder.Sort(names);
        return names.Where(name => name.All(char.IsAsciiDigit)).Select(name => int.Parse(name, CultureInfo.InvariantCulture));
    }

    private static LiveProcess? DescribeOnLinux(int id)
    {
        const int State = 0;
        const int Parent = 1;
        const int Group = 2;
        const int Threads = 17;
        const int Started = 19;

        // The program's name comes before these fields, in brackets, and may hold any character.
        var text = ReadProcFile(id, "stat");
        var fields = text[(text.LastIndexOf(')') + 1)..].Split(' ', StringSplitOptions.RemoveEmptyEntries);
        if (fields.Length <= Started)
            return null;
        long Number(int field) => long.Parse(fields[field], CultureInfo.InvariantCulture);

        // A process whose first thread has ended shows as a zombie while its other threads work on.
        var hasEnded = fields[State] is "Z" or "X" && Number(Threads) <= 1;
        return hasEnded ? null : new(id, (int)Number(Parent), (int)Number(Group), Number(Started));
    }

    private static string ReadProcFile(int id, string name)
    {
        try
        {
            return Encoding.Latin1.GetString(File.ReadAllBytes($"/proc/{id}/{name}"));
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            // It has just ended, or it is another user's.
            return "";
        }
    }
}
