using System.Runtime.InteropServices;

namespace Sprk.Platform;

/// <summary>A process that has not ended. Its id and its start together name it, since an id is used again.</summary>
internal sealed record LiveProcess(int Id, int Parent, int Group, long Started)
{
    public (int Id, long Started) Key => (Id, Started);
}

/// <summary>Reads the system's list of processes, on Linux and macOS.</summary>
internal static unsafe partial class ProcessTable
{
    public static List<LiveProcess> Read()
    {
        var processes = OperatingSystem.IsMacOS() ? MacIds().Select(DescribeOnMac) : LinuxIds().Select(DescribeOnLinux);
        return [.. processes.OfType<LiveProcess>()];
    }

    /// <summary>A variable that a process was started with, or null if it has none or is not ours to read.</summary>
    public static string? Variable(int id, string name)
    {
        var strings = OperatingSystem.IsMacOS() ? MacStartingStrings(id) : ReadProcFile(id, "environ");
        var prefix = name + "=";
        var found = Array.Find(strings.Split('\0'), text => text.StartsWith(prefix, StringComparison.Ordinal));
        return found?[prefix.Length..];
    }

    private static IEnumerable<int> LinuxIds()
    {
        List<string> names = FileCalls.Current.IsFolder("/proc") ? FileCalls.Current.NamesIn("/proc") : [];
        names.Sort(StringComparer.Ordinal);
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

    private static int[] MacIds()
    {
        const int RoomForNewOnes = 256;
        var ids = new int[Math.Max(0, proc_listallpids([], 0)) + RoomForNewOnes];
        var count = proc_listallpids(ids, ids.Length * sizeof(int));
        return ids[..Math.Max(0, count)];
    }

    // The offsets are those of struct proc_bsdinfo.
    private static LiveProcess? DescribeOnMac(int id)
    {
        const int BsdInfo = 3;
        const int Size = 136;
        const int Zombie = 5;
        var info = stackalloc byte[Size];
        if (proc_pidinfo(id, BsdInfo, 0, info, Size) != Size || *(int*)(info + 4) == Zombie)
            return null;
        var started = *(long*)(info + 120) * 1_000_000 + *(long*)(info + 128);
        return new(id, Parent: *(int*)(info + 16), Group: *(int*)(info + 100), started);
    }

    private static string MacStartingStrings(int id)
    {
        const int Kernel = 1;
        const int ArgumentsAndVariables = 49;
        ReadOnlySpan<int> question = [Kernel, ArgumentsAndVariables, id];
        nuint size = 0;
        if (sysctl(question, 3, [], ref size, 0, 0) != 0)
            return "";
        var bytes = new byte[size];
        return sysctl(question, 3, bytes, ref size, 0, 0) == 0 ? Encoding.Latin1.GetString(bytes, 0, (int)size) : "";
    }

    [LibraryImport("libproc")]
    private static partial int proc_listallpids(Span<int> ids, int bytes);

    [LibraryImport("libproc")]
    private static partial int proc_pidinfo(int id, int kind, ulong argument, byte* info, int size);

    [LibraryImport("libc")]
    private static partial int sysctl(ReadOnlySpan<int> name, uint count, Span<byte> data, ref nuint size, nint set, nuint length);
}
