namespace Sprk.Platform;

/// <summary>Git for Windows, which brings sh, bash and the usual Unix programs but leaves them off the PATH.</summary>
internal static class GitForWindows
{
    // git.exe is in cmd, bin or mingw64\bin.
    private const int MostLevelsUp = 2;

    private static readonly string[] OwnProgramFolders = ["mingw64", "clangarm64", "mingw32"];

    private static readonly (string Variable, string Folder)[] UsualPlaces =
    [
        ("ProgramFiles", "Git"),
        ("ProgramW6432", "Git"),
        ("ProgramFiles(x86)", "Git"),
        ("LOCALAPPDATA", @"Programs\Git"),
        ("SCOOP", @"apps\git\current"),
        ("USERPROFILE", @"scoop\apps\git\current"),
    ];

    /// <summary>Its <c>usr\bin</c>: that of a git.exe on the PATH, or else of one in a usual place.</summary>
    public static string? FindTools(string[] pathEntries, Dictionary<string, string> variables)
    {
        var installations = pathEntries.SelectMany(FoldersAboveGit).Concat(UsualFolders(variables));
        return installations.Select(ToolsIn).FirstOrDefault(tools => File.Exists(Path.Join(tools, "sh.exe")));
    }

    /// <summary>Whether a program reads its command line by the rules of Cygwin, from which Git's Unix programs descend.</summary>
    public static bool IsUnixProgram(string program)
    {
        var folder = Path.GetDirectoryName(program);
        if (HasRuntime(folder))
            return true;

        // The two shells in Git's bin only hand their command line on to those in usr\bin.
        var isShell = Path.GetFileName(program).ToLowerInvariant() is "sh.exe" or "bash.exe";
        return isShell && HasRuntime(ToolsIn(Path.GetDirectoryName(folder)));
    }

    /// <summary>The PATH for a Unix program. Its own folder must come before System32, which has another find and sort.</summary>
    public static string PathFor(string program, string path)
    {
        var tools = Path.GetDirectoryName(program)!;
        var isOnPath = path.Split(';').Any(entry => entry.TrimEnd('\\').Equals(tools, StringComparison.OrdinalIgnoreCase));
        if (isOnPath)
            return path;
        var top = Path.GetDirectoryName(Path.GetDirectoryName(tools));
        var gitFolders = top is null ? [] : OwnProgramFolders.Select(name => Path.Join(top, name, "bin")).Where(Directory.Exists);
        return string.Join(';', [.. gitFolders, tools, path]);
    }

    private static string ToolsIn(string? installation) => Path.Join(installation, "usr", "bin");

    private static bool HasRuntime(string? folder) =>
        File.Exists(Path.Join(folder, "msys-2.0.dll")) || File.Exists(Path.Join(folder, "cygwin1.dll"));

    private static IEnumerable<string> FoldersAboveGit(string pathEntry)
    {
        if (!Path.IsPathFullyQualified(pathEntry) || !File.Exists(Path.Join(pathEntry, "git.exe")))
            yield break;
        var folder = new DirectoryInfo(pathEntry).Parent;
        for (var level = 0; level < MostLevelsUp && folder is not null; level++, folder = folder.Parent)
            yield return folder.FullName;
    }

    private static IEnumerable<string> UsualFolders(Dictionary<string, string> variables)
    {
        foreach (var (variable, folder) in UsualPlaces)
        {
            if (variables.GetValueOrDefault(variable) is { Length: > 0 } parent)
                yield return Path.Join(parent, folder);
        }
    }
}
