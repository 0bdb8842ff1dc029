namespace Sprk.Platform;

/// <summary>A program to start, with no shell.</summary>
internal sealed record Launch(List<string> Words, string Folder, Dictionary<string, string> Environment)
{
    /// <summary>Its standard input; null shares sprk's own.</summary>
    public InputFeed? Input { get; init; }

    /// <summary>Whether <see cref="Input"/> is for this program alone, so that no other can be robbed of it.</summary>
    public bool HasOwnInput { get; init; }

    /// <summary>Whether its standard input is empty, in place of one that it would share.</summary>
    public bool HasNoInput
    {
        get => field && !HasOwnInput;
        init;
    }

    /// <summary>Where its standard output is relayed; null shares sprk's own.</summary>
    public Stream? Output { get; init; }

    /// <summary>Where its standard error is relayed; null shares sprk's own.</summary>
    public Stream? Error { get; init; }

    /// <summary>
    /// Whether to wait for the end of its output even after it has ended itself, as a shell's <c>$(...)</c> does.
    /// </summary>
    public bool ReadsToEnd { get; init; }

    /// <summary>Whether it is away from the terminal, and so gets none of its signals.</summary>
    public bool IsDetached { get; init; }

    /// <summary>The tree that it joins, for a caller that may have to end it alone; null is the run's own.</summary>
    public ProcessTree? Tree { get; init; }

    /// <summary>The file that the first word names, by the launch's own PATH.</summary>
    public string? Locate()
    {
        var name = Words[0];
        if (name.Length == 0 || name.Contains('\0'))
            return null;
        var conventions = Conventions.Current;
        var isPath = name.Contains('/') || name.Contains(Path.DirectorySeparatorChar);
        var folders = isPath ? [""] : conventions.ProgramFolders(Environment);
        foreach (var folder in folders)
        {
            foreach (var ending in conventions.ProgramEndings)
            {
                // A file that is named by its path is not passed over, so that the error can say why it cannot be run.
                var path = Path.Combine(Folder, folder, name + ending);
                if ((isPath || conventions.CanRun(path)) && File.Exists(path))
                    return path;
            }
        }

        return null;
    }
}
