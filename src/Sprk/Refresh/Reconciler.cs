using Sprk.Diagnostics;
using Sprk.Files;
using Sprk.Platform;
using Sprk.Running;
using Sprk.Text;

namespace Sprk.Refresh;

/// <summary>Decides, file by file, how to combine the tool's changes with the user's.</summary>
internal sealed class Reconciler(Planner planner, string root)
{
    /// <summary>Ends the name of the tool's version of a file that cannot be merged.</summary>
    public const string NewVersionSuffix = ".sprk-new";

    // rw-r--r--
    private const int DefaultMode = 0b110_100_100;

    private readonly List<string> vacated = [];

    public List<Fault> Conflicts { get; } = [];

    /// <summary>The files with a change of the tool's that could not be made.</summary>
    public List<string> Unapplied { get; } = [];

    /// <summary>Where the project keeps the file to which a tool gives this path.</summary>
    public required Func<string, string> PlaceOf { get; init; }

    public ForeignEditor Editor => field ??= new(planner, root, this);

    /// <summary>Says something once the plan is applied.</summary>
    public void Tell(string text) => planner.PendingReports.Add((null, () => planner.Run.Reporter.Tell(text)));

    /// <summary>Names a change that could not be made, and is no conflict.</summary>
    public void Skip(string place, string reason)
    {
        Unapplied.Add(place);
        Tell($"skip {place}: {reason}");
    }

    /// <summary>Moves a file, or reports a conflict if something is in the way.</summary>
    public bool TryMove(string from, string to)
    {
        var source = planner.Find(Target.Of(root, from), follow: false);
        if (source.Kind is not (Kind.File or Kind.Link))
            return false;
        var goal = planner.Find(Target.Of(root, to), follow: false);
        var obstacle = goal;
        while (obstacle.Kind == Kind.None)
            obstacle = obstacle.Parent!;
        if (obstacle == goal || obstacle.Kind != Kind.Folder)
        {
            Unapplied.Add(from);
            AddConflict(
                $"'{from}' cannot follow the tool's rename to '{to}', because '{obstacle.Path}' is in the way",
                "move it by hand"
            );
            return false;
        }

        planner.PrepareToReplace(goal, Overwrite.Over);
        Plan.Copy(source, goal);
        planner.Remove(source, Target.Of(root, from), forever: false);
        vacated.Add(from);
        Tell($"move {from} to {to}");
        return true;
    }

    /// <summary>Removes the folders that moves have left empty, once all files have arrived.</summary>
    public void RemoveEmptiedFolders()
    {
        foreach (var place in vacated)
        {
            for (var folder = FolderMoves.FolderOf(place); folder.Length > 0; folder = FolderMoves.FolderOf(folder))
            {
                var target = Target.Of(root, folder);
                var node = planner.Find(target, follow: false);
                if (node.Kind != Kind.Folder || node.Children().Count > 0 || Paths.Holds(node.Path, planner.Run.Inputs.Folder))
                    break;
                planner.Remove(node, target, forever: false);
            }
        }
    }

    /// <summary>
    /// Removes a file that the tool no longer generates, unless the user has changed it. A folder that this empties goes too,
    /// unless a file is about to arrive in it.
    /// </summary>
    public void Drop(string path, BaseFile was, List<IncomingFile> arrivals)
    {
        var target = Target.Of(root, path);
        var node = planner.Find(target, follow: false);
        if (node.Kind is not (Kind.File or Kind.Link) || was.IsKept)
            return;
        if (!BaseFile.Of(node).HasSameContent(was))
        {
            Unapplied.Add(path);
            Tell($"keep {path}: the tool has dropped it, but it has changes of yours");
            return;
        }

        var top = planner.Plan.Find(root, follow: true);
        bool CanRemoveWithOnlyChild(Node folder)
        {
            if (folder == top || folder.Children().Count != 1 || Paths.Holds(folder.Path, planner.Run.Inputs.Folder))
                return false;
            var prefix = Paths.Relative(top.Path, folder.Path) + "/";
            return !arrivals.Exists(arrival => arrival.Place.StartsWith(prefix, StringComparison.Ordinal));
        }

        while (node.Parent is { } parent && CanRemoveWithOnlyChild(parent))
            node = parent;
        planner.Remove(node, target, forever: false);
    }

    /// <summary>Adds or merges a file. Returns false if something in the project is in the way of its folder.</summary>
    public bool TryApply(IncomingFile arrival)
    {
        var conflictCount = Conflicts.Count;
        try
        {
            AddOrMerge(arrival);
            return true;
        }
        catch (SprkException failure) when (failure.Code == Codes.BlockedPath)
        {
            AddConflict(
                $"the tool's {arrival.Path} cannot be placed: {failure.Fault.Message}",
                "move that away, then refresh again"
            );
            return false;
        }
        finally
        {
            if (Conflicts.Count > conflictCount)
                Unapplied.Add(arrival.Place);
        }
    }

    public void SkipDeleted(string place) =>
        Skip(place, "the tool has changed it, but you have deleted it; --refresh --restore PATH brings it back");

    /// <summary>Follows the tool's change of a file's line endings or encoding, where the user has not changed the same.</summary>
    public void ChangeForm(string place, SavedForm was, SavedForm theirs, Node fresh)
    {
        var node = planner.Find(Target.Of(root, place));
        if (node.Kind != Kind.File || BaseFile.Of(node) is not { Form: { } ours } file)
            return;
        var wanted = ours.WithChange(was, theirs);
        var isOverruled =
            (was.Ending != theirs.Ending && wanted.Ending != theirs.Ending)
            || (was.Encoding != theirs.Encoding && wanted.Encoding != theirs.Encoding);
        if (isOverruled)
            Skip(place, $"the tool now saves it as {theirs}, but you have saved it as {ours}");
        if (wanted == ours)
            return;
        var generated = BaseFile.Of(fresh);
        if (generated.HasSameContent(file) && generated.Form == wanted)
        {
            planner.Write(node, fresh.Content, Overwrite.Over, null);
            return;
        }

        var text = TextForm.Decode(node.Content.ToBytes(), out var form);
        if (wanted.Ending != ours.Ending)
            text = LineEndings.To(wanted.EndingText, LineEndings.ToLineFeeds(text));
        if (wanted.Encoding != ours.Encoding)
        {
            TextForm.Decode(fresh.Content.ToBytes(), out var toolForm);
            form = toolForm;
        }

        planner.Write(node, new(form.Encode(text, node.Path)), Overwrite.Over, null);
    }

    private void AddOrMerge(IncomingFile arrival)
    {
        var was = arrival.Was;
        var fresh = arrival.Fresh;
        var theirs = arrival.Theirs;
        var node = planner.Find(Target.Of(root, arrival.Place), follow: fresh.Kind == Kind.File && was?.Link is null);
        if (node.Kind == Kind.None)
        {
            if (was is null)
                Put(node, fresh, fresh.FinalMode);
            else
                SkipDeleted(arrival.Place);
            return;
        }

        var ours = node.Kind is Kind.File or Kind.Link ? BaseFile.Of(node) : null;
        var mode = node.FinalMode ?? fresh.FinalMode;
        var onlyToolChangedMode =
            was is not null && was.IsExecutable != theirs.IsExecutable && ours?.IsExecutable == was.IsExecutable;
        if (onlyToolChangedMode)
            mode = WithExecutable(mode ?? DefaultMode, theirs.IsExecutable);

        var isContentUpToDate = ours is not null && (ours.HasSameContent(theirs) || was?.HasSameContent(theirs) == true);
        var wasTextOrNew = was is null || was.Text is not null;
        if (isContentUpToDate)
        {
            if (node.Kind == Kind.File && mode != node.FinalMode)
                planner.Write(node, node.Content, Overwrite.Over, mode);
        }
        else if (ours?.Text is not null && theirs.Text is not null && wasTextOrNew)
        {
            MergeText(node, was?.Text ?? "", theirs.Text, mode, arrival.LaterEdits);
        }
        else if (ours is not null && was?.HasSameContent(ours) == true)
        {
            // The user has not changed it, so the tool's version replaces it.
            Put(node, fresh, node.Kind == Kind.File ? mode : fresh.FinalMode);
        }
        else
        {
            Put(planner.Find(Target.Of(root, arrival.Place + NewVersionSuffix), follow: false), fresh, fresh.FinalMode);
            var reason = was is { IsIgnored: true } ? "the record has no copy of it, since git ignores it" : "is not text";
            AddConflict(
                $"'{node.Path}' was changed by both you and the tool, and {reason}; "
                    + $"the tool's version is beside it, as {node.Name}{NewVersionSuffix}"
            );
        }
    }

    /// <summary>Lets everyone who may read a file execute it, or lets no one.</summary>
    private static int WithExecutable(int mode, bool isExecutable)
    {
        const int ReadBits = 0b100_100_100;
        const int ExecuteBits = 0b001_001_001;
        return isExecutable ? mode | ((mode & ReadBits) >> 2) : mode & ~ExecuteBits;
    }

    private void Put(Node node, Node fresh, int? mode)
    {
        if (fresh.Kind == Kind.Link)
            planner.Link(node, fresh.Target, Overwrite.Over);
        else
            planner.Write(node, fresh.Content, Overwrite.Over, mode);
    }

    private void MergeText(Node node, string old, string theirs, int? mode, List<ForeignEdit> later)
    {
        var ours = TextForm.Decode(node.Content.ToBytes(), out var form);
        var (text, hasConflict) = Merge.Of(old, ours, theirs);
        if (hasConflict && later.Count > 0)
        {
            // The conflict may be with a later run's edits and not the user's, so try again with those on every side.
            var retry = Merge.Of(Editor.Edited(old, later), ours, Editor.Edited(theirs, later));
            if (!retry.HasConflict)
            {
                text = retry.Text;
                hasConflict = false;
            }
        }

        planner.Write(node, new(form.Encode(text, node.Path)), Overwrite.Over, mode);
        if (hasConflict)
            AddConflict(
                $"'{node.Path}' was changed in the same place by you and by the tool; "
                    + "both versions are there, between conflict markers"
            );
    }

    private void AddConflict(string message, string? hint = null) => Conflicts.Add(new(Codes.Conflict, message, default, hint));
}
