namespace Sprk.Files;

/// <summary>Tells which of the files that appeared during a command are plainly a tool's, by the rule in docs/safety.md.</summary>
internal static class BulkOutput
{
    private const int MostHandMade = 1000;

    /// <summary>The files that remain when the bulk is left out.</summary>
    /// <param name="files">The files that appeared during a command.</param>
    /// <param name="newFolders">The folders that came with them, without those that sprk made.</param>
    public static List<string> Without(List<string> files, HashSet<string> newFolders)
    {
        var filesByFolder = files.GroupBy(Paths.Parent).ToDictionary(group => group.Key, group => group.ToList());
        var markedFolders = files.Where(IsMarker).Select(Paths.Parent).Where(newFolders.Contains).ToHashSet();
        List<string> remaining = [];

        // The innermost folders come first, so that one crowded folder does not take its neighbours with it.
        foreach (var folder in newFolders.Union(filesByFolder.Keys).OrderByDescending(folder => folder.Length).ToList())
        {
            if (!filesByFolder.Remove(folder, out var inside))
                continue;
            if (inside.Count > MostHandMade || HasBulkName(folder) || markedFolders.Contains(folder))
                continue;
            var parent = Paths.Parent(folder);
            var goesToParent = newFolders.Contains(folder) && newFolders.Contains(parent);
            if (!goesToParent)
                remaining.AddRange(inside);
            else if (!filesByFolder.TryAdd(parent, inside))
                filesByFolder[parent].AddRange(inside);
        }

        return remaining;
    }

    // Cargo and many caches tag their folders, and each Python environment has this file at its top.
    private static bool IsMarker(string file) => Path.GetFileName(file) is "CACHEDIR.TAG" or "pyvenv.cfg";

    // Names such as "build", "bin" and "vendor" are not here, since people keep their own files in such folders too.
    private static bool HasBulkName(string folder) =>
        Path.GetFileName(folder)
            is "node_modules" or "bower_components" or "__pycache__" or ".venv" or ".tox" or ".gradle" or ".next";
}
