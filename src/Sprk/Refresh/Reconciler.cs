using Sprk.Diagnostics;
using Sprk.Files;
using Sprk.Running;
using Sprk.Text;

namespace Sprk.Refresh;

/// <summary>A file that is new, or that the tool has changed.</summary>
/// <param name="Path">Its path from the root.</param>
/// <param name="Was">What was generated then, if anything.</param>
/// <param name="Fresh">What is generated now.</param>
internal sealed record Arrival(string Path, BaseFile? Was, Node Fresh)
{
    /// <summary>What is merged into the project's file.</summary>
    public BaseFile Theirs { get; init; } = BaseFile.Of(Fresh);

    /// <summary>What later recorded runs do to it, which is not the user's work.</summary>
    public List<ForeignEdit> LaterEdits { get; init; } = [];
}

/// <summary>Decides, file by file, how a tool's change meets the project's.</summary>
internal sealed class Reconciler(Planner planner, string root)
{
    /// <summary>Ends the name of the tool's version of a file that cannot be merged.</summary>
    public const string Beside = ".sprk-new";

    public List<Fault> Conflicts { get; } = [];

    public ForeignEditor Editor => field ??= new(planner, root, Conflicts);

    public static void RefuseMarkers(RecordedRun recorded, string root)
    {
        foreach (var (path, file) in recorded.Files.Where(pair => pair.Value.Text?.Contains("<<<<<<< ") == false))
        {
            var full = Target.Of(root, path).Full;
            if (FileSystem.At(full) is not { Kind: Kind.File, Size: <= Limits.TextLength })
                continue;
            var text = LineEndings.ToLineFeeds(FileSystem.Text(full));
            if (
                ("\n" + text).IndexOf("\n<<<<<<< ", StringComparison.Ordinal) is >= 0 and var at
                && text.IndexOf("\n>>>>>>> ", at, StringComparison.Ordinal) > 0
            )
                throw new SprkException(
                    Codes.Conflict,
                    "this file still has conflict markers",
                    new(new(full, text), at, 7),
                    "settle that conflict, then refresh again"
                );
        }
    }

    /// <summary>
    /// For a file that the tool no longer generates. A folder that this empties goes too, unless a file is about to arrive in
    /// it.
    /// </summary>
    public void Drop(string path, BaseFile was, List<Arrival> arrivals)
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
        while (
            node.Parent is { } parent
            && parent != top
            && parent.Children().Count == 1
            && !Paths.Holds(parent.Path, planner.Run.Folder)
            && !arrivals.Exists(arrival =>
                arrival.Path.StartsWith(Paths.Relative(top.Path, parent.Path) + "/", StringComparison.Ordinal)
            )
        )
        {
            node = parent;
        }

        planner.Remove(node, target, forever: false);
    }

    /// <summary>Returns false if something of the project's is where the file's folder must go.</summary>
    public bool TryBring(Arrival arrival)
    {
        try
        {
            Bring(arrival);
            return true;
        }
        catch (SprkException failure) when (failure.Code == Codes.BlockedPath)
        {
            Conflicts.Add(
                new(
                    Codes.Conflict,
                    $"the tool's {arrival.Path} cannot be placed: {failure.Fault.Message}",
                    default,
                    "move that away, then refresh again"
                )
            );
            return false;
        }
    }

    private void Bring(Arrival arrival)
    {
        var (path, was, fresh, theirs) = (arrival.Path, arrival.Was, arrival.Fresh, arrival.Theirs);
        var target = Target.Of(root, path);
        var node = planner.Find(target, follow: fresh.Kind == Kind.File && was?.Link is null);
        var ours = node.Kind is Kind.File or Kind.Link ? BaseFile.Of(node) : null;
        if (node.Kind == Kind.None)
        {
            if (was is null)
                Put(node, fresh, fresh.FinalMode);
            return;
        }

        var mode = node.FinalMode ?? fresh.FinalMode;
        if (was is not null && was.IsExecutable != theirs.IsExecutable && ours?.IsExecutable == was.IsExecutable)
            mode = WithRunning(mode ?? Modes.PrivateFile | 0b100_100, theirs.IsExecutable);
        if (ours is not null && (ours.HasSameContent(theirs) || was?.HasSameContent(theirs) == true))
        {
            if (node.Kind == Kind.File && mode != node.FinalMode)
                planner.Write(node, node.Content, Overwrite.Over, mode);
        }
        else if (ours?.Text is not null && theirs.Text is not null && was is null or { Text: not null })
        {
            MergeText(node, was?.Text ?? "", theirs.Text, mode, arrival.LaterEdits);
        }
        else if (ours is not null && was?.HasSameContent(ours) == true)
        {
            Put(node, fresh, node.Kind == Kind.File ? mode : fresh.FinalMode);
        }
        else
        {
            Put(planner.Find(Target.Of(root, path + Beside), follow: false), fresh, fresh.FinalMode);
            Conflicts.Add(
                new(
                    Codes.Conflict,
                    $"'{node.Path}' was changed by both you and the tool, and is not text; the tool's version is beside it, as {node.Name}{Beside}"
                )
            );
        }
    }

    private static int WithRunning(int mode, bool runs) => runs ? mode | ((mode & 0b100_100_100) >> 2) : mode & ~0b001_001_001;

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
        if (
            hasConflict
            && later.Count > 0
            && Merge.Of(Editor.Edited(old, later), ours, Editor.Edited(theirs, later)) is (var clean, false)
        )
            (text, hasConflict) = (clean, false);
        planner.Write(node, new(form.Encode(text, node.Path)), Overwrite.Over, mode);
        if (hasConflict)
            Conflicts.Add(
                new(
                    Codes.Conflict,
                    $"'{node.Path}' was changed in the same place by you and by the tool; both versions are there, between conflict markers"
                )
            );
    }
}
