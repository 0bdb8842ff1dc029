using Sprk.Diagnostics;
using Sprk.Files;
using Sprk.Running;
using Sprk.Surroundings;
using Sprk.Text;

namespace Sprk.BuiltIns;

/// <summary><c>--undo</c>, <c>--redo</c> and <c>--history</c>.</summary>
internal static class UndoOption
{
    public static void Undo(ToolTask task) => UndoOrRedo(task, isUndo: true);

    public static void Redo(ToolTask task) => UndoOrRedo(task, isUndo: false);

    public static void List(ToolTask task)
    {
        var run = task.Frame.Run;
        var journal = new Journal(run.Hooks.StateFolder, run.Environment.Disk);
        using var held = journal.Exists ? journal.Lock(run.Cancellation) : null;
        var entries = held is null ? [] : new History(journal, run.Environment.Folder).Runs().ToList();
        if (run.Options.PrintsJson)
        {
            var report = new OrderedDictionary<string, object?> { ["format"] = 1, ["runs"] = entries.ConvertAll(Describe) };
            BuiltInList.Print(task, JsonText.Indented(report));
            return;
        }

        foreach (var entry in entries)
        {
            var time = DateTimeOffset.TryParse(entry.Label.Time, CultureInfo.InvariantCulture, out var parsed)
                ? run.Environment.InLocalZone(parsed)
                : default;
            var shownTime = time.ToString("yyyy-MM-dd HH:mm", CultureInfo.InvariantCulture);
            var command = entry.Label.Command.ReplaceLineEndings(" ");
            BuiltInList.Print(task, $"{shownTime}  {StatusOf(entry),-11}  {command}  ({NamePaths(entry, run.Environment)})\n");
        }
    }

    private static void UndoOrRedo(ToolTask task, bool isUndo)
    {
        var run = task.Frame.Run;
        var force = run.Options.IsForced;
        run.Environment.Interruption.Listen();
        var journal = new Journal(run.Hooks.StateFolder, run.Environment.Disk);
        using var held = journal.Exists ? journal.Lock(run.Cancellation) : null;
        var history = new History(journal, run.Environment.Folder);
        Entry? entry = null;
        if (held is not null)
            entry = isUndo ? history.ToUndo() : history.ToRedo();
        if (entry is null)
            throw new SprkException(
                Codes.NotFound,
                $"there is nothing to {(isUndo ? "undo" : "redo")} here",
                hint: "only runs that changed files under this folder, or started in it, count; "
                    + "a folder that was renamed needs its old name back"
            );
        if (run.Options.IsDryRun)
        {
            var to = isUndo ? 0 : entry.Turn?.To ?? entry.Undone.Peek().Applied;
            MissingFolders.Refuse(entry, force);
            if (!force)
                History.RefuseChanged(entry, to);
            task.Frame.QueueChange(planner => History.Preview(entry, to, planner.Plan));
            return;
        }

        try
        {
            if (isUndo)
            {
                history.Undo(entry, force);
            }
            else
            {
                UnfinishedRuns.Refuse(journal, entry.Units.ConvertAll(unit => unit.Path), run.Hooks.UndoCommand, force, entry);
                history.Redo(entry, force);
            }
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            throw new SprkException(
                Codes.Io,
                failure.Message,
                hint: $"nothing is lost; mend that, then run --{(isUndo ? "undo" : "redo")} again to finish"
            );
        }

        run.Reporter.Tell($"{(isUndo ? "Undid" : "Redid")}: {entry.Label.Command} ({NamePaths(entry, run.Environment)})");
        if (isUndo && HeldFolder(entry, run.Environment.Folder) is { } left)
            run.Reporter.Tell($"'{left}' has no files now, but stays because a program stands in it. Leave it, then remove it.");
    }

    // A folder that the run made and the undo could not remove: Windows keeps a folder that the user's shell stands in.
    private static string? HeldFolder(Entry entry, string userFolder)
    {
        var firstUnit = entry.Units.Find(unit => Paths.Holds(unit.Path, userFolder));
        var isLeft = firstUnit is { Path: not null, Existed: false } && FileSystem.IsFolder(userFolder);
        return isLeft ? firstUnit.Path : null;
    }

    private static string NamePaths(Entry entry, RunEnvironment environment) =>
        Phrases.FirstFew(entry.Units.Select(unit => unit.Path).Distinct(), most: 3, environment.Shown);

    private static string StatusOf(Entry entry)
    {
        if (entry.IsUnfinished)
            return "unfinished";
        if (!entry.Undone.TryPeek(out var last))
            return "done";
        return last.Reason == "rollback" ? "rolled back" : "undone";
    }

    private static OrderedDictionary<string, object?> Describe(Entry entry) =>
        new()
        {
            ["time"] = entry.Label.Time,
            ["status"] = StatusOf(entry),
            ["command"] = entry.Label.Command,
            ["folder"] = entry.Label.Start,
            ["paths"] = entry.Units.Select(unit => unit.Path).Distinct().ToList(),
        };
}
