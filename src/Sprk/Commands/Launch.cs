using Sprk.Files;

namespace Sprk.Commands;

/// <summary>A program to start, with no shell.</summary>
internal sealed record Launch(List<string> Words, string Folder, Dictionary<string, string> Environment)
{
    /// <summary>Its standard input; null shares sprk's own.</summary>
    public InputFeed? Input { get; init; }

    /// <summary>Where its standard output is relayed; null shares sprk's own.</summary>
    public Stream? Output { get; init; }

    /// <summary>Where its standard error is relayed; null shares sprk's own.</summary>
    public Stream? Error { get; init; }

    /// <summary>
    /// Whether to wait for the end of its output even after it has ended itself, as a shell's <c>$(...)</c> does.
    /// </summary>
    public bool ReadsToEnd { get; init; }

    /// <summary>Whether it lives on by itself, away from the terminal, with nowhere to write.</summary>
    public bool IsDetached { get; init; }

    /// <summary>The tree that it joins, for a caller that may have to end it alone; null is the run's own.</summary>
    public ProcessTree? Tree { get; init; }

    /// <summary>The file that the first word names, by the launch's own PATH.</summary>
    public string? Locate()
    {
        var name = Words[0];
        string[] endings = OperatingSystem.IsWindows() ? [".exe", ".com", ".cmd", ".bat", ""] : [""];
        var isPath = Paths.Parts(name).Length > 1;
        var folders = isPath
            ? [""]
            : (Environment.TryGetValue("PATH", out var given) ? given : "/usr/local/bin:/usr/bin:/bin").Split(Path.PathSeparator);
        foreach (var folder in name.Length == 0 || name.Contains('\0') ? [] : folders)
        {
            foreach (var ending in endings)
            {
                var path = Path.Combine(Folder, folder, name + ending);
                if ((isPath || OperatingSystem.IsWindows() || Posix.CanRun(path)) && File.Exists(path))
                    return path;
            }
        }

        return null;
    }
}
