namespace Sprk.Refresh;

/// <summary>
/// Where one run's files are in the project, and where they belong after the refresh. A "path" is a name that the tool gives a
/// file, and a "place" is the name that it has in the project.
/// </summary>
internal sealed class FileLayout
{
    // A text that has grown beyond this many times its size is not like it, even in UTF-32.
    private const int MostGrowth = 16;

    private readonly RecordedRun old;
    private readonly ProjectFiles project;
    private readonly List<string> templates;
    private readonly ToolRenames renames;
    private readonly Dictionary<string, string> oldPaths;

    // By old path, for the files that the project still has.
    private readonly Dictionary<string, string> placesNow = [];

    // By today's path.
    private readonly Dictionary<string, string> placesAfter = [];

    /// <param name="old">What the run generated then.</param>
    /// <param name="fresh">What it generates today.</param>
    /// <param name="project">The files on disk.</param>
    /// <param name="templates">The tool's own files and folders, which look like what they generate.</param>
    /// <param name="isRestored">Whether the user has asked to have a missing file back, so that it is not looked for.</param>
    public FileLayout(
        RecordedRun old,
        RecordedRun fresh,
        ProjectFiles project,
        List<string> templates,
        Func<string, bool> isRestored
    )
    {
        this.old = old;
        this.project = project;
        this.templates = templates;
        renames = new(old, fresh);
        oldPaths = renames.NewPaths.ToDictionary(pair => pair.Value, pair => pair.Key);
        foreach (var path in old.Files.Keys)
        {
            if (project.Has(old.PlaceOf(path)) && (project.Has(path) || !isRestored(path)))
                placesNow[path] = old.PlaceOf(path);
            else if (project.Has(path) && !old.Moved.ContainsValue(path))
                placesNow[path] = path;
        }

        FindMissing([.. old.Files.Keys.Where(path => !placesNow.ContainsKey(path) && !isRestored(path))]);
        ChoosePlaces(fresh);
    }

    /// <summary>The user's renames that this refresh is the first to see, as old and new places.</summary>
    public List<(string From, string To)> UserRenames { get; } = [];

    /// <summary>The files that are not where the tool would put them, for the record.</summary>
    public OrderedDictionary<string, string> Moved =>
        new(placesAfter.Where(pair => pair.Key != pair.Value).OrderBy(pair => pair.Key, StringComparer.Ordinal));

    public string OldPathOf(string path) => oldPaths.GetValueOrDefault(path, path);

    public bool IsRenamed(string oldPath) => renames.NewPaths.ContainsKey(oldPath);

    /// <summary>Where a file is before the refresh; null if the user has deleted it.</summary>
    public string? PlaceNow(string oldPath) => placesNow.GetValueOrDefault(oldPath);

    /// <summary>Where a file is after the moves, by its old path or today's; null if it is not this run's.</summary>
    public string? PlaceAfter(string path) => placesAfter.GetValueOrDefault(renames.NewPaths.GetValueOrDefault(path, path));

    /// <summary>Plans the moves that the tool's renames call for. A file that cannot move is merged where it is.</summary>
    public void PlanMoves(Reconciler reconciler)
    {
        var ownFiles = OwnFilesToTakeAlong();
        foreach (var (oldPath, path) in renames.NewPaths)
        {
            if (PlaceNow(oldPath) is not { } place || place == path)
                continue;
            if (place == placesAfter[path])
                reconciler.Tell($"keep {place}: the tool has renamed {oldPath} to {path}, but you have renamed it too");
            else if (!reconciler.TryMove(place, placesAfter[path]))
                placesAfter[path] = place;
        }

        ownFiles.ForEach(place => reconciler.TryMove(place, renames.Folders.Follow(place)));
    }

    // Only a folder that has a new name takes the user's files along, not one whose files have joined another folder.
    private List<string> OwnFilesToTakeAlong()
    {
        bool IsInRenamedFolder(string place) =>
            renames.Folders.MoveOf(place) is { } move
            && !project.Has(move.To)
            && placesAfter.Values.Any(after => FolderMoves.IsUnder(after, move.To));
        return renames.NewPaths.Count == 0 ? [] : project.OwnFiles(templates).FindAll(IsInRenamedFolder);
    }

    private void FindMissing(List<string> missing)
    {
        if (missing.Count == 0)
            return;
        var gone = missing.ConvertAll(path => KeyValuePair.Create(path, old.Files[path]));
        var largest = gone.Max(pair => LargestSizeLike(pair.Value));
        foreach (var (path, place) in Likeness.Pair(gone, project.Read(project.OwnFiles(templates), largest)))
            NoteUserRename(path, place);

        // Files that are too small or too changed to be known by their content have gone with their folder.
        var folders = new FolderMoves(placesNow.Select(pair => KeyValuePair.Create(old.PlaceOf(pair.Key), pair.Value)), IsGone);
        var unclaimed = project.OwnFiles(templates).ToHashSet();
        foreach (var path in missing.Where(path => !placesNow.ContainsKey(path)))
        {
            var place = folders.Follow(old.PlaceOf(path));
            if (unclaimed.Remove(place))
                NoteUserRename(path, place);
        }
    }

    // A hash does not tell how large the file was.
    private static long LargestSizeLike(BaseFile file) =>
        file.Hash is null ? (file.Text?.Length ?? 0L) * MostGrowth : long.MaxValue;

    private void NoteUserRename(string path, string place)
    {
        placesNow[path] = place;
        project.Claim(place);
        UserRenames.Add((old.PlaceOf(path), place));
    }

    private bool IsGone(string folder) => !project.Has(folder);

    private void ChoosePlaces(RecordedRun fresh)
    {
        var userFolders = new FolderMoves(placesNow, IsGone);
        foreach (var path in fresh.Files.Keys)
        {
            var oldPath = OldPathOf(path);
            if (PlaceNow(oldPath) is not { } place)
                continue;

            // The tool's rename is made inside a folder that the user has moved, but gives way to a name that the user chose.
            var wasOnlyTakenAlong = place == userFolders.Follow(oldPath) && userFolders.Follow(path) != path;
            var followsTool = path != oldPath && (place == oldPath || wasOnlyTakenAlong);
            placesAfter[path] = followsTool ? userFolders.Follow(path) : place;
        }

        // A new file goes where the others of its folder are.
        bool StaysGone(string folder) => IsGone(folder) && !placesAfter.Values.Any(place => FolderMoves.IsUnder(place, folder));
        var folders = new FolderMoves(placesAfter, StaysGone);
        var taken = placesAfter.Values.Concat(fresh.Files.Keys).ToHashSet();
        foreach (var path in fresh.Files.Keys.Where(path => !placesAfter.ContainsKey(path)))
        {
            var place = folders.Follow(path);
            placesAfter[path] = taken.Add(place) ? place : path;
        }
    }
}
