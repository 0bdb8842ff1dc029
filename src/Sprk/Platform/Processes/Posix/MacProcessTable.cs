using System.Runtime.InteropServices;

namespace Sprk.Platform;

/// <summary>Asks macOS for what Linux shows in <c>/proc</c>.</summary>
internal static partial class MacProcessTable
{
    // For proc_pidinfo.
    public const int BsdInfo = 3;
    public const int BsdInfoSize = 136;

    // For sysctl.
    public const int Kernel = 1;
    public const int ArgumentsAndVariables = 49;

    /// <summary>Every process, with null for one that has ended or is another user's.</summary>
    public static IEnumerable<LiveProcess?> Read()
    {
        const int RoomForNewOnes = 256;
        var ids = new int[Math.Max(0, proc_listallpids([], 0)) + RoomForNewOnes];
        var count = proc_listallpids(ids, ids.Length * sizeof(int));
        return ids[..Math.Max(0, count)].Select(Describe);
    }

    /// <summary>The variables that a process was started with. macOS hides those of the programs that it protects.</summary>
    public static string[] Variables(int id)
    {
        ReadOnlySpan<int> question = [Kernel, ArgumentsAndVariables, id];
        nuint size = 0;
        if (sysctl(question, 3, [], ref size, 0, 0) != 0)
            return [];
        var answer = new byte[size];
        return sysctl(question, 3, answer, ref size, 0, 0) == 0 ? VariablesIn(answer.AsSpan(0, (int)size)) : [];
    }

    /// <summary>Reads a <c>struct proc_bsdinfo</c>.</summary>
    public static LiveProcess? ProcessIn(ReadOnlySpan<byte> info)
    {
        const int Zombie = 5;
        var state = BitConverter.ToInt32(info[4..]);
        var id = BitConverter.ToInt32(info[12..]);
        var parent = BitConverter.ToInt32(info[16..]);
        var group = BitConverter.ToInt32(info[100..]);
        var seconds = BitConverter.ToInt64(info[120..]);
        var microseconds = BitConverter.ToInt64(info[128..]);
        return state == Zombie ? null : new(id, parent, group, Started: seconds * 1_000_000 + microseconds);
    }

    /// <summary>Reads the count of arguments, the program's path, padding, the arguments and then the variables.</summary>
    public static string[] VariablesIn(ReadOnlySpan<byte> answer)
    {
        if (answer.Length < sizeof(int))
            return [];
        var arguments = BitConverter.ToInt32(answer);
        var afterPath = Encoding.Latin1.GetString(answer[sizeof(int)..]).Split('\0').Skip(1);
        return [.. afterPath.SkipWhile(text => text == "").Skip(arguments).Where(text => text != "")];
    }

    private static LiveProcess? Describe(int id)
    {
        Span<byte> info = stackalloc byte[BsdInfoSize];
        return proc_pidinfo(id, BsdInfo, 0, info, BsdInfoSize) == BsdInfoSize ? ProcessIn(info) : null;
    }

    [LibraryImport(MacLibc.Library)]
    private static partial int proc_listallpids(Span<int> ids, int bytes);

    [LibraryImport(MacLibc.Library)]
    private static partial int proc_pidinfo(int id, int kind, ulong argument, Span<byte> info, int size);

    [LibraryImport(MacLibc.Library)]
    private static partial int sysctl(ReadOnlySpan<int> name, uint count, Span<byte> data, ref nuint size, nint set, nuint length);
}
