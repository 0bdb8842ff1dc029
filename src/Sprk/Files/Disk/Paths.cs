namespace Sprk.Files;

/// <summary>Questions about full paths that need no disk.</summary>
internal static class Paths
{
    /// <summary>Whether a path is a folder itself or lies under it.</summary>
    public static bool Holds(string folder, string path)
    {
        if (!path.StartsWith(folder, StringComparison.Ordinal))
            return false;
        var isFolderItself = path.Length == folder.Length;
        return isFolderItself || path[folder.Length] == Path.DirectorySeparatorChar || Path.EndsInDirectorySeparator(folder);
    }

    public static bool Overlap(string one, string other) => Holds(one, other) || Holds(other, one);

    public static string Parent(string path) => Path.GetDirectoryName(path) ?? path;

    /// <summary>A path and each folder above it, nearest first.</summary>
    public static IEnumerable<string> Upward(string path)
    {
        for (var at = path; at is not null; at = Path.GetDirectoryName(at))
            yield return at;
    }

    public static string Full(string folder, string path) => Path.TrimEndingDirectorySeparator(Path.GetFullPath(path, folder));

    /// <summary>The way from a folder to a path, with <c>/</c> on every system.</summary>
    public static string Relative(string folder, string path) =>
        Path.GetRelativePath(folder, path).Replace(Path.DirectorySeparatorChar, '/');

    public static string[] Parts(string path) => path.Split(['/', Path.DirectorySeparatorChar]);
}
