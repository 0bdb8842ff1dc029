using Sprk.Diagnostics;
using Sprk.Files;
using Sprk.Platform;
using Sprk.Running;
using Sprk.Text;

namespace Sprk.Refresh;

/// <summary>Makes, changes and takes out the edits to files that a run did not generate.</summary>
internal sealed class ForeignEditor(Planner planner, string root, Reconciler reconciler)
{
    private const string ByHandHint = "make this edit by hand if you want it; it is not tried again";

    public bool HasAdded(ForeignEdit edit) => (edit with { Path = PlaceOf(edit.Path) }).IsAddedBy(planner, root);

    /// <summary>Where the project keeps the file that an edit names.</summary>
    public string PlaceOf(string path) => reconciler.PlaceOf(path);

    /// <summary>Makes a new edit if its file and its anchor are there.</summary>
    public bool TryEdit(ForeignEdit edit) =>
        planner.Find(TargetOf(edit.Path)).Kind == Kind.File && TryPlan(edit, planner) is null;

    /// <summary>Makes a new edit, or reports a conflict.</summary>
    public void Edit(ForeignEdit edit)
    {
        if (TryPlan(edit, planner) is { } fault)
            AddConflict(edit.Path, fault with { Code = Codes.Conflict, Hint = ByHandHint });
    }

    /// <summary>Puts an edit's new text, or none, in the place of its old text, if the file has that just once.</summary>
    public bool TrySwap(RecordedEdit was, PlacedText? fresh)
    {
        var target = TargetOf(was.Path);
        if (planner.Find(target) is not { Kind: Kind.File } node)
        {
            if (fresh is not null)
                reconciler.Skip(target.Path, "the tool has changed its edit to this file, but you have deleted the file");
            return false;
        }

        var text = TextForm.Decode(node.Content.ToBytes(), out _);
        var hasNewText = fresh is not null && fresh.CountIn(text) > 0 && fresh.CountIn(was.Placed.Text) == 0;

        // If the new text contains the old, finding the old text does not mean that the edit is still to be made.
        var isSwapped = hasNewText && fresh is { IsLines: false } && was.Placed.CountIn(fresh.Text) > 0;
        if (was.Placed.CountIn(text) == 1 && !isSwapped)
        {
            // Lines that the file already has elsewhere are not added again.
            var onlyRemoves = fresh is null || (hasNewText && was.Placed.IsLines);
            var replacement = onlyRemoves ? "" : fresh!.Text;
            planner.Edit(target, creates: false, "", file =>
            {
                was.Placed.Swap(file, replacement);
                return true;
            });
            return true;
        }

        if (fresh is not null && !hasNewText)
        {
            var message = $"'{node.Path}' no longer has the text that the tool put there, and the tool has changed it to:\n";
            AddConflict(was.Path, new(Codes.Conflict, message + fresh.Text.TrimEnd(), default, ByHandHint));
        }
        else if (fresh is null && was.Placed.CountIn(text) > 1)
        {
            reconciler.Skip(target.Path, "the tool has dropped its edit, but the file has that text several times");
        }

        return false;
    }

    /// <summary>A text as the edits leave it, worked out in a plan that is thrown away.</summary>
    public string Edited(string text, List<ForeignEdit> edits)
    {
        var scratch = new Planner(planner.Run, new(emptyFrom: FileSystem.Real(root)), new(), keeps: _ => false);
        var node = scratch.Find(TargetOf(edits[0].Path));
        scratch.Write(node, new(StrayBytes.Encode(text)), Overwrite.Over, null);
        edits.ForEach(edit => TryPlan(edit, scratch));
        return StrayBytes.Decode(node.Content.ToBytes());
    }

    private Target TargetOf(string path) => Target.Of(root, PlaceOf(path));

    private void AddConflict(string path, Fault fault)
    {
        reconciler.Unapplied.Add(PlaceOf(path));
        reconciler.Conflicts.Add(fault);
    }

    /// <summary>Plans an edit. Returns null if that worked, and otherwise the fault that stopped it.</summary>
    private Fault? TryPlan(ForeignEdit edit, Planner into)
    {
        try
        {
            edit.Plan(into, TargetOf(edit.Path));
            return null;
        }
        catch (SprkException failure)
            when (failure.Code is Codes.MissingAnchor or Codes.MissingFile
                or Codes.BadJson or Codes.BadYaml or Codes.BadToml or Codes.BadXml)
        {
            return failure.Fault;
        }
    }
}
