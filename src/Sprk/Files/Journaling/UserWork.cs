using Sprk.Platform;

namespace Sprk.Files;

/// <summary>Finds the files that may be the user's own work among those that a rollback, undo or redo took away.</summary>
internal sealed class UserWork
{
    private const int LargestSmallText = 256 << 10;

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

    private static bool IsSmallText(TakenFile file)
    {
        if (file.Stat.Size is 0 or > LargestSmallText)
            return false;
        var bytes = FileSystem.Bytes(file.Copy, LargestSmallText).AsSpan();
        var isUtf16 = bytes is [0xFF, 0xFE, ..] or [0xFE, 0xFF, ..];
        return isUtf16 || !bytes.Contains((byte)0);
    }

    private IEnumerable<string> Taken()
    {
        for (var number = entry.Applied; number < entry.Units.Count; number++)
        {
            var unit = entry.Units[number];
            foreach (var file in FilesIn(entry.NewSlot(number), unit).Where(file => IsWork(file, unit)))
                yield return file.Path;
        }
    }

    private bool IsWork(TakenFile file, Unit unit)
    {
        if (written.TryGetValue(file.Path, out var fingerprint))
            return fingerprint != Fingerprints.Of(file.Copy, file.Stat);
        if (atEnd is not null)
        {
            var isLaterWork = atEnd.GetValueOrDefault(file.Path) != Fingerprints.Of(file.Copy, file.Stat);
            if (isLaterWork || !entry.MayHaveRunCommands)
                return isLaterWork;
        }

        var isOlder = file.Stat.ModifiedTicks <= startTicks || FileSystem.CreatedTicks(file.Copy) <= startTicks;
        var isEdit = unit.Existed && file.Path == unit.Path;
        if (isOlder || isEdit)
            return true;

        // A new file of the user's looks like one that a command made. Commands mostly write into folders of their own, so only
        // a small text file that is a unit itself, or is in a folder that sprk wrote, counts as the user's.
        var isBesideOwn = file.Path == unit.Path || written.ContainsKey(Paths.Parent(file.Path));
        return isBesideOwn && IsSmallText(file);
    }

    private sealed record TakenFile(string Path, string Copy, Stat Stat);
}
