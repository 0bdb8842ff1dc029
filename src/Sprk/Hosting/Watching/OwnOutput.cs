using Sprk.Files;
using Sprk.Platform;

namespace Sprk.Hosting;

/// <summary>What one run is known to write: its declared outputs, sprk's own changes, and what its services have open.</summary>
internal sealed class OwnOutput
{
    // An operation is noted just before it is done, so the time of its file is a little later.
    private const long WriteTicks = 50 * TimeSpan.TicksPerMillisecond;

    private readonly List<(string Root, GlobWalk Globs, bool AreOfService)> outputs = [];

    // When sprk last changed each path. Several threads write the files of a template.
    private readonly Dictionary<string, long> writes = [];
    private readonly Lock gate = new();

    public List<ProcessTree> Services { get; } = [];

    public void AddOutputs(string root, GlobWalk globs, bool areOfService) => outputs.Add((root, globs, areOfService));

    public void AddWrite(string operation, string path)
    {
        // These say nothing of the files in a folder.
        if (operation is "flush" or "mkdir")
            return;
        lock (gate)
            writes[path] = DateTime.UtcNow.Ticks;
    }

    public bool IsDeclared(string path) => outputs.Exists(output => Selects(output.Globs, output.Root, path));

    public bool IsDeclaredByService(string path) =>
        outputs.Exists(output => output.AreOfService && Selects(output.Globs, output.Root, path));

    /// <summary>Whether sprk changed a file, or moved a folder above it, and nobody has written it since.</summary>
    public bool IsWrittenBySprk(string path)
    {
        long written;
        lock (gate)
            written = Paths.Upward(path).Max(writes.GetValueOrDefault);
        if (written == 0)
            return false;
        try
        {
            return FileSystem.StatOf(path).ModifiedTicks <= written + WriteTicks;
        }
        catch (IOException)
        {
            return true;
        }
    }

    public HashSet<string> OpenInServices() => [.. Services.SelectMany(service => service.FilesOpenToWrite())];

    private static bool Selects(GlobWalk globs, string root, string path) =>
        globs.Matches(Paths.Relative(root, path)) || globs.Matches(path);
}
