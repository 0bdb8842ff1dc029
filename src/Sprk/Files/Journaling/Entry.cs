using Sprk.Diagnostics;
using Sprk.Platform;
using Sprk.Text;

namespace Sprk.Files;

/// <summary>How a run appears in the history.</summary>
internal sealed record RunLabel(string Start, string Time, string Command);

/// <summary>A path that a run changed, with all under it.</summary>
internal readonly record struct Unit(string Path, bool Existed);

/// <summary>An undo, redo or rollback in progress. It changes how many of the entry's units are applied.</summary>
/// <param name="To">The count when it is done.</param>
/// <param name="Slots">
/// One character for each unit, in the order of <see cref="Swap.Order"/>: <see cref="Filled"/>, <see cref="Empty"/> or
/// <see cref="Skipped"/>.
/// </param>
/// <param name="Reason">"undo", "redo" or "rollback".</param>
/// <param name="Done">How many of the units are known to be exchanged.</param>
internal sealed record Turn(int To, string Slots, string Reason, int Done = 0)
{
    /// <summary>The unit's slot holds something to put at its path.</summary>
    public const char Filled = '1';

    /// <summary>The unit's path is to hold nothing.</summary>
    public const char Empty = '0';

    /// <summary>The unit is left alone: the run never reached it, or another run has written it since.</summary>
    public const char Skipped = '-';

    /// <summary>The units whose paths held nothing when their exchange began.</summary>
    public HashSet<int> Vacant { get; } = [];
}

/// <summary>One run in the journal: a folder with a log, and the content that is not in the user's tree just now.</summary>
/// <remarks>The state is whatever the log's rows add up to, whether they were just written or are read after a crash.</remarks>
internal sealed class Entry(string folder, Disk disk)
{
    private const string Kind = "run";

    private long length;

    public string Folder { get; private set; } = folder;

    public string Token { get; private set; } = "";

    public RunLabel Label { get; private set; } = new("", "", "");

    public List<Unit> Units { get; } = [];

    /// <summary>How many units, from the first, are in the user's tree.</summary>
    public int Applied { get; private set; }

    /// <summary>How many units a rollback leaves in place.</summary>
    public int Committed { get; private set; }

    /// <summary>The counts that each redo would return to, and why they were left.</summary>
    public Stack<(int Applied, string Reason)> Undone { get; } = [];

    /// <summary>The lowest count that a turn has reached, or null before the first.</summary>
    public int? Lowest { get; private set; }

    /// <summary>The units that a turn has skipped. All later turns skip them too.</summary>
    public HashSet<int> NeverReached { get; } = [];

    public Turn? Turn { get; private set; }

    /// <summary>Paths whose copies wait in the entry while a command may change them.</summary>
    public List<string> Watched { get; } = [];

    /// <summary>Whether <see cref="WrittenFingerprintsFile"/> covers all that the run has written.</summary>
    public bool IsSettled { get; private set; }

    /// <summary>False if all that the run changed is known to be sprk's own writing.</summary>
    public bool MayHaveRunCommands { get; private set; }

    public bool IsOpen => Folder.EndsWith(Journal.OpenSuffix, StringComparison.Ordinal);

    public bool IsUnfinished => IsOpen || Folder.EndsWith(Journal.KeptSuffix, StringComparison.Ordinal);

    public string WrittenFingerprintsFile => Path.Join(Folder, "written");

    public string Log => Path.Join(Folder, "log");

    public static Entry Read(string folder, Disk disk)
    {
        var entry = new Entry(folder, disk);
        var bytes = FileSystem.Exists(entry.Log) ? FileSystem.Bytes(entry.Log, Array.MaxLength).AsSpan() : [];

        // A crash can leave half a last row, and a power cut can leave zeros. Both are safe to ignore, because a row is
        // flushed before the work that it announces.
        var firstZero = bytes.IndexOf((byte)0);
        if (firstZero >= 0)
            bytes = bytes[..firstZero];
        entry.length = bytes.LastIndexOf((byte)'\n') + 1;
        var rows = Rows.Read(StrayBytes.Decode(bytes[..(int)entry.length]));
        try
        {
            if (rows.Count > 0 || !entry.IsOpen)
                Rows.CheckHeader(entry.Log, rows, Kind, Journal.Format);
            for (var i = 1; i < rows.Count; i++)
            {
                if (!entry.TryApplyRow(rows[i]))
                    throw Rows.Damaged(entry.Log, i + 1);
            }

            return entry;
        }
        catch (SprkException failure) when (failure.Code == Codes.Damaged)
        {
            // The hint names the whole folder: an open entry whose log alone is moved counts as never begun, and is deleted.
            throw new SprkException(
                failure.Fault with
                {
                    Hint = "move its whole folder out of the journal; the files in it are that run's old versions",
                }
            );
        }
    }

    public static string[] Row(Unit unit) => ["unit", unit.Existed ? "1" : "0", unit.Path];

    public void Start(RunLabel label)
    {
        disk.CreateFolder(Folder, Modes.PrivateFolder);
        var token = $"{Random.Shared.NextInt64():x}";
        Append([Rows.Header(Kind, Journal.Format), ["run", token, label.Start, label.Time, label.Command]], flush: false);
    }

    public string OldSlot(int unit) => Path.Join(Folder, $"{unit}.old");

    public string NewSlot(int unit) => Path.Join(Folder, $"{unit}.new");

    public string WatchSlot(int watch) => Path.Join(Folder, $"{watch}.watched");

    /// <summary>The file with the fingerprints of all paths, as they were when this many units were applied.</summary>
    public string FingerprintsFileAt(int applied) => Path.Join(Folder, $"marks-{applied}");

    public void Append(params string[] row) => Append([row], flush: true);

    public void Append(List<string[]> rows, bool flush)
    {
        var bytes = Rows.Write(rows);
        disk.WriteAt(Log, length, bytes, flush);
        length += bytes.Length;
        rows.ForEach(row => TryApplyRow(row));
    }

    /// <summary>
    /// Returns an action that takes back the rows appended from now on. It needs no space, so it works on a full disk.
    /// </summary>
    public Action Bookmark()
    {
        var oldLength = length;
        var oldCount = Units.Count;
        var wasSettled = IsSettled;
        return () =>
        {
            disk.WriteAt(Log, oldLength, [], flush: true);
            Units.RemoveRange(oldCount, Units.Count - oldCount);
            length = oldLength;
            Applied = oldCount;
            IsSettled = wasSettled;
        };
    }

    public void MoveTo(string path)
    {
        disk.Rename(Folder, path);
        Folder = path;
    }

    // Returns false for a row that is unknown or makes no sense in the present state.
    private bool TryApplyRow(string[] row)
    {
        switch (row)
        {
            case ["run", var token, var start, var time, var command]:
                // An entry from release 2.0.0 may have the password of a URL in its command.
                Label = new(start, time, UrlSecrets.Hide(command));
                Token = token;
                return true;
            case ["unit", "0" or "1", var path] when Path.IsPathFullyQualified(path):
                Units.Add(new(path, row[1] == "1"));
                Applied = Units.Count;
                return true;
            case ["batch" or "settled"]:
                IsSettled = row[0] == "settled";
                MayHaveRunCommands |= IsSettled;
                return true;
            case ["commit"]:
                Committed = Units.Count;
                return true;
            case ["watch", var path] when Path.IsPathFullyQualified(path):
                Watched.Add(path);
                MayHaveRunCommands = true;
                return true;
            case ["unwatch"]:
                Watched.Clear();
                return true;
            case ["turn", var reason, var to, var slots]
                when int.TryParse(to, out var count)
                    && count >= 0
                    && count <= Units.Count
                    && slots.Length == Math.Abs(count - Applied):
                Turn = new(count, slots, reason);
                return true;
            case ["at", var done] when Turn is not null && int.TryParse(done, out var count) && count >= 0:
                Turn = Turn with { Done = count };
                return true;
            case ["vacant", var unit] when Turn is not null && int.TryParse(unit, out var number):
                Turn.Vacant.Add(number);
                return true;
            case ["turned"] when Turn is not null:
                EndTurn(Turn);
                return true;
            default:
                return false;
        }
    }

    private void EndTurn(Turn turn)
    {
        if (turn.To > Applied)
        {
            Undone.TryPop(out _);
        }
        else
        {
            for (var i = 0; i < turn.Slots.Length; i++)
            {
                if (turn.Slots[i] == Turn.Skipped)
                    NeverReached.Add(Applied - 1 - i);
            }

            Undone.Push((Applied, turn.Reason));
        }

        Applied = turn.To;
        Lowest = Math.Min(Lowest ?? turn.To, turn.To);
        Turn = null;
    }
}
