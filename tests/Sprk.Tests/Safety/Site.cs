using System.Security.Cryptography;

namespace Sprk.Tests.Safety;

/// <summary>
/// A project and a journal that can be wiped and used again, for tests that make thousands of runs in this process.
/// </summary>
internal sealed class Site : IDisposable
{
    // Flushes cost nothing there, and it is a second file system.
    private const string Memory = "/dev/shm";

    private readonly Sandbox sandbox = new();
    private readonly string top;

    /// <param name="journalIsFar">Whether the journal is on another file system than the project.</param>
    public Site(bool journalIsFar = false)
    {
        var hasMemory = Directory.Exists(Memory) && Files.FileSystem.CanWrite(Memory);
        Assert.SkipWhen(journalIsFar && (!hasMemory || DeviceOf(Memory) == DeviceOf(".")), "there is no second file system");
        top = Path.Join(hasMemory ? Memory : sandbox.Top, Path.GetFileName(sandbox.Top));
        (Project, State) = (Path.Join(journalIsFar ? sandbox.Work : top, "project"), Path.Join(top, "state"));
        sandbox.Variables["XDG_STATE_HOME"] = State;
        Wipe();
    }

    public string Project { get; }

    public string State { get; }

    public bool IsOnDisk => !Project.StartsWith(Memory, StringComparison.Ordinal);

    /// <summary>Each path of the project, with its kind, mode and content. It is read without any of sprk's own code.</summary>
    public SortedDictionary<string, string> Paths
    {
        get
        {
            SortedDictionary<string, string> found = new(StringComparer.Ordinal);
            void Walk(DirectoryInfo folder)
            {
                foreach (var entry in folder.GetFileSystemInfos())
                {
                    var mode = Convert.ToString((int)entry.UnixFileMode, 8);
                    found[Path.GetRelativePath(Project, entry.FullName)] =
                        entry.LinkTarget is { } target ? $"link {target}"
                        : entry is DirectoryInfo ? $"folder {mode}"
                        : $"file {mode} {Convert.ToHexString(SHA256.HashData(File.ReadAllBytes(entry.FullName)), 0, 8)}";
                    if (entry is DirectoryInfo { LinkTarget: null } inner)
                        Walk(inner);
                }
            }

            Walk(new(Project));
            return found;
        }
    }

    public string Tree => string.Concat(Paths.Select(path => $"{path.Key}: {path.Value}\n"));

    public void Wipe()
    {
        new Files.Disk().Delete(Project);
        new Files.Disk().Delete(State);
        Directory.CreateDirectory(Project);
    }

    public string Write(string path, string text) => sandbox.Write(Path.Join(Project, path), text);

    public string Write(string path, byte[] bytes) => sandbox.Write(Path.Join(Project, path), bytes);

    public Outcome Shell(string command) => sandbox.Shell($"cd '{Project}' && {command}");

    public Outcome Run(string line, Action<string, string> beforeDiskOperation = null) =>
        sandbox.InProcess(context => new Toolbox("sprk").RunAsync(line.Split(' '), context), Project, beforeDiskOperation);

    /// <summary>The exact bytes that a line prints.</summary>
    public byte[] Patch(string line)
    {
        MemoryStream output = null;
        sandbox.InProcess(
            context =>
            {
                output = (MemoryStream)context.Output;
                return new Toolbox("sprk").RunAsync(line.Split(' '), context);
            },
            Project
        );
        return output.ToArray();
    }

    /// <summary>Runs a line that must succeed, and returns the tree.</summary>
    public string After(string line)
    {
        var outcome = Run(line);
        Assert.True(outcome.Status == 0, $"sprk {line}: {outcome.Error}");
        return Tree;
    }

    /// <summary>Fails unless the project is as <paramref name="tree"/> has it.</summary>
    public void Expect(string tree, string when)
    {
        var (expected, found) = (tree.Split('\n'), Tree.Split('\n'));
        Assert.True(
            expected.SequenceEqual(found),
            $"{when}\nmissing:\n  {string.Join("\n  ", expected.Except(found))}\nsurplus:\n  {string.Join("\n  ", found.Except(expected))}"
        );
    }

    public void Dispose()
    {
        new Files.Disk().Delete(top);
        sandbox.Dispose();
    }

    private string DeviceOf(string path) => sandbox.Succeed($"stat -c %d {path}");
}
