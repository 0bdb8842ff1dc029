using System.Runtime.InteropServices;

namespace Sprk.Platform;

/// <summary>A number that all of a command's descendants inherit. It finds them after their parents have ended.</summary>
/// <remarks>
/// A process group would do this too, but would take the terminal from the command. The tag travels in a variable. On Linux it
/// is also the soft limit on file locks, which the kernel does not enforce, and which a process keeps when it clears or
/// overwrites its environment.
/// </remarks>
internal static partial class ProcessTag
{
    /// <summary>Holds the tags of all the commands that a process descends from, since a command may call sprk.</summary>
    public const string Variable = "SPRK_COMMAND_TAGS";

    private const int FileLocks = 10;

    private static readonly Lock Starting = new();

    private static bool HasLimit => OperatingSystem.IsLinux() && Environment.Is64BitProcess;

    public static long New() => Random.Shared.NextInt64(1L << 60, 1L << 62);

    public static Launch InEnvironment(Launch launch, long tag)
    {
        var environment = new Dictionary<string, string>(launch.Environment, launch.Environment.Comparer);
        environment[Variable] = $"{environment.GetValueOrDefault(Variable)} {tag}".TrimStart();
        return launch with { Environment = environment };
    }

    /// <summary>Starts a process while sprk's own limit is set to the tag, if any, so that the child inherits it.</summary>
    public static int InLimit(long? tag, Func<int> start)
    {
        lock (Starting)
        {
            if (tag is null || !HasLimit || ReadLimit(0, FileLocks, 0, out var own) != 0)
                return start();
            _ = setrlimit(FileLocks, own with { Soft = tag.Value });
            try
            {
                return start();
            }
            finally
            {
                _ = setrlimit(FileLocks, own);
            }
        }
    }

    public static IEnumerable<long> Of(int id)
    {
        if (HasLimit && ReadLimit(id, FileLocks, 0, out var limit) == 0)
            yield return limit.Soft;
        foreach (var word in ProcessTable.Variable(id, Variable)?.Split(' ') ?? [])
        {
            if (long.TryParse(word, CultureInfo.InvariantCulture, out var tag))
                yield return tag;
        }
    }

    [LibraryImport("libc", EntryPoint = "prlimit")]
    private static partial int ReadLimit(int id, int resource, nint unchanged, out Limit limit);

    [LibraryImport("libc")]
    private static partial int setrlimit(int resource, in Limit limit);

    private readonly record struct Limit(long Soft, long Hard);
}
