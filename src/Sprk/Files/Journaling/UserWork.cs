using Sprk.Platform;

namespace Sprk.Files;

/// <summary>Finds the files that may be the user's own work among those that a rollback, undo or redo took away.</summary>
internal sealed class UserWork
{
    private readonly Entry entry;
    private readonly long startTicks;
    private readonly Dictionary<string, string> written;

    // How the run left its paths. A rollback has no such fingerprints.
    private readonly Dictionary<string, string>? atEnd;

    private UserWork(Entry entry)
    {
        this.entry = entry;
        startTicks = FileSystem.CreatedTicks(entry.Log) ?? TicksOf(entry.Label.Time);
        written = Fingerprints.Read(entry.WrittenFingerprintsFile) ?? [];
        atEnd = Fingerprints.Read(entry.FingerprintsFileAt(entry.Units.Count));
    }

    /// <summary>The paths that such files had in the project, for the units that are taken back.</summary>
    public static List<string> TakenBy(Entry entry) => [.. new UserWork(entry).Taken().Distinct().Order(StringComparer.Ordinal)];

    /// <summary>Whether deleting an entry might delete the only copy of such a file.</summary>
    public static bool MayBeIn(Entry entry)
    {
        if (entry.Lowest is not { } lowest)
            return false;
        try
        {
            return HasStrandedSlot(entry) || HasWorkTakenByRedo(entry, lowest) || new UserWork(entry).Taken().Any();
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            return true;
        }
    }

    // An old version that a rollback could not put back, or a slot that the recovery from a crash set aside.
    private static bool HasStrandedSlot(Entry entry) =>
        entry.NeverReached.Any(unit => FileSystem.Exists(entry.OldSlot(unit)))
        || FileSystem.Names(entry.Folder).Exists(name => name.Contains(".old-") || name.Contains(".new-"));

    private static bool HasWorkTakenByRedo(Entry entry, int lowest)
    {
        var afterUndo = Fingerprints.Read(entry.FingerprintsFileAt(lowest)) ?? [];
        for (var unit = lowest; unit < entry.Applied; unit++)
        {
            var files = FilesIn(entry.OldSlot(unit), entry.Units[unit]);
            if (files.Any(file => afterUndo.GetValueOrDefault(file.Path) != Fingerprints.Of(file.Copy, file.Stat)))
                return true;
        }

        return false;
    }

    private static IEnumerable<TakenFile> FilesIn(string slot, Unit unit) =>
        FileSystem.Tree(slot)
            .Where(found => found.Stat.Kind == Kind.File)
            .Select(found => new TakenFile(unit.Path + found.Path[slot.Length..], found.Path, found.Stat));

    private static long TicksOf(string time) =>
        DateTimeOffset.TryParse(time, CultureInfo.InvariantCulture, out var parsed) ? parsed.UtcTicks : long.MaxValue;

    private IEnumerable<string> Taken()
    {
        List<string> newFiles = [];
        HashSet<string> newFolders = [];
        for (var number = entry.Applied; number < entry.Units.Count; number++)
        {
            var unit = entry.Units[number];
            var slot = entry.NewSlot(number);
            foreach (var (copy, stat) in FileSystem.Tree(slot))
            {
                var file = new TakenFile(unit.Path + copy[slot.Length..], copy, stat);
                if (stat.Kind != Kind.File)
                {
                    if (!written.ContainsKey(file.Path))
                        newFolders.Add(file.Path);
                    continue;
                }

                var author = AuthorOf(file, unit);
                if (author == Author.User)
                    yield return file.Path;
                else if (author == Author.UserOrCommand)
                    newFiles.Add(file.Path);
            }
        }

        foreach (var path in BulkOutput.Without(newFiles, newFolders))
            yield return path;
    }

    private Author AuthorOf(TakenFile file, Unit unit)
    {
        if (written.TryGetValue(file.Path, out var fingerprint))
            return fingerprint == Fingerprints.Of(file.Copy, file.Stat) ? Author.Sprk : Author.User;
        if (atEnd is not null)
        {
            var isLaterWork = atEnd.GetValueOrDefault(file.Path) != Fingerprints.Of(file.Copy, file.Stat);
            if (isLaterWork)
                return Author.User;
            if (!entry.MayHaveRunCommands)
                return Author.Sprk;
        }

        var isOlder = file.Stat.ModifiedTicks <= startTicks || FileSystem.CreatedTicks(file.Copy) <= startTicks;
        var isEdit = unit.Existed && file.Path == unit.Path;
        return isOlder || isEdit ? Author.User : Author.UserOrCommand;
    }

    private enum Author
    {
        Sprk,
        User,

        // A file that the user saved during a command looks like one that the command made.
        UserOrCommand,
    }

    private sealed record TakenFile(string Path, string Copy, Stat Stat);
}
