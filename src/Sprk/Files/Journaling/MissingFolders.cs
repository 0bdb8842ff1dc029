using Sprk.Diagnostics;

namespace Sprk.Files;

/// <summary>Keeps a rollback, undo or redo from making a folder again that was renamed, moved or deleted since the run.</summary>
internal static class MissingFolders
{
    /// <summary>Throws if the folder that a run started in, and changed files under, is gone.</summary>
    public static void RefuseMovedProject(Entry entry)
    {
        var start = entry.Label.Start;
        if (!FileSystem.IsFolder(start) && GoneParents(entry).Any(folder => Paths.Holds(start, folder)))
            throw Gone(entry, start, "move it back, or make a folder of that name if you deleted it");
    }

    /// <summary>Throws if any folder that held one of the run's paths is gone. With force, only the project's own counts.</summary>
    public static void Refuse(Entry entry, bool force)
    {
        RefuseMovedProject(entry);

        // A run that was cut short may have removed the folder itself, and its undo must not be held up.
        if (!force && !entry.IsUnfinished && GoneParents(entry).FirstOrDefault() is { } folder)
            throw Gone(entry, folder, "if it was renamed, move it back; or add --force to go on, which may make it again");
    }

    private static IEnumerable<string> GoneParents(Entry entry)
    {
        var paths = entry.Units.Select(unit => unit.Path).Concat(entry.Watched).ToList();
        var own = new PathSet(paths);
        return paths.Select(Paths.Parent).Distinct().Where(folder => !own.Covers(folder) && !FileSystem.IsFolder(folder));
    }

    private static SprkException Gone(Entry entry, string folder, string hint) =>
        new(Codes.ChangedSince, $"'{entry.Label.Command}' changed files in '{folder}', and that folder is gone", hint: hint);
}
