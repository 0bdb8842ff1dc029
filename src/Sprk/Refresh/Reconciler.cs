using Sprk.Diagnostics;
using Sprk.Files;
using Sprk.Platform;
using Sprk.Running;
using Sprk.Text;

namespace Sprk.Refresh;

/// <summary>A file that is new, or that the tool has changed.</summary>
/// <param name="Path">Its path from the root.</param>
/// <param name="Was">What was generated then, if anything.</param>
/// <param name="Fresh">What is generated now.</param>
internal sealed record IncomingFile(string Path, BaseFile? Was, Node Fresh)
{
    /// <summary>What is merged into the project's file.</summary>
    public BaseFile Theirs { get; init; } = BaseFile.Of(Fresh);

    /// <summary>What later recorded runs do to it, which is not the user's work.</summary>
    public List<ForeignEdit> LaterEdits { get; init; } = [];
}

/// <summary>Decides, file by file, how to combine the tool's changes with the user's.</summary>
internal sealed class Reconciler(Planner planner, string root)
{
    /// <summary>Ends the name of the tool's version of a file that cannot be merged.</summary>
    public const string NewVersionSuffix = ".sprk-new";

    // rw-r--r--
    private const int DefaultMode = 0b110_100_100;

    public List<Fault> Conflicts { get; } = [];

    public ForeignEditor Editor => field ??= new(planner, root, Conflicts);

    public static void RefuseMarkers(RecordedRun recorded, string root)
    {
        foreach (var (path, file) in recorded.Files)
        {
            // Markers that the tool itself generated are not a conflict.
            if (file.Text is null || file.Text.Contains("<<<<<<< "))
                continue;
            var full = Target.Of(root, path).Full;
            if (FileSystem.StatOf(full) is not { Kind: Kind.File, Size: <= Limits.TextLength })
                continue;
            var text = LineEndings.ToLineFeeds(FileSystem.Text(full));
            var at = ("\n" + text).IndexOf("\n<<<<<<< ", StringComparison.Ordinal);
            var hasMarkers = at >= 0 && text.IndexOf("\n>>>>>>> ", at, StringComparison.Ordinal) > 0;
            if (hasMarkers)
                throw new SprkException(
                    Codes.Conflict,
                    "this file still has conflict markers",
                    new(new(full, text), at, 7),
                    "settle that conflict, then refresh again"
                );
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
            planner.Note($"keep {path}: the tool has dropped it, but it has changes of yours");
            return;
        }

        var top = planner.Plan.Find(root, follow: true);
        bool CanRemoveWithOnlyChild(Node folder)
        {
            if (folder == top || folder.Children().Count != 1 || Paths.Holds(folder.Path, planner.Run.Inputs.Folder))
                return false;
            var prefix = Paths.Relative(top.Path, folder.Path) + "/";
            return !arrivals.Exists(arrival => arrival.Path.StartsWith(prefix, StringComparison.Ordinal));
        }

        while (node.Parent is { } parent && CanRemoveWithOnlyChild(parent))
            node = parent;
        planner.Remove(node, target, forever: false);
    }

    /// <summary>Adds or merges a file. Returns false if something in the project is in the way of its folder.</summary>
    public bool TryApply(IncomingFile arrival)
    {
        try
        {
            Bring(arrival);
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
    }

    private void Bring(IncomingFile arrival)
    {
        var was = arrival.Was;
        var fresh = arrival.Fresh;
        var theirs = arrival.Theirs;
        var node = planner.Find(Target.Of(root, arrival.Path), follow: fresh.Kind == Kind.File && was?.Link is null);
        if (node.Kind == Kind.None)
        {
            // A file that the user has deleted stays deleted.
            if (was is null)
                Put(node, fresh, fresh.FinalMode);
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
            Put(planner.Find(Target.Of(root, arrival.Path + NewVersionSuffix), follow: false), fresh, fresh.FinalMode);
            AddConflict(
                $"'{node.Path}' was changed by both you and the tool, and is not text; "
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
