using Sprk.Diagnostics;
using Sprk.Files;
using Sprk.Platform;
using Sprk.Running;
using Sprk.Text;

namespace Sprk.Refresh;

/// <summary>Makes, changes and takes out the edits to files that a run did not generate.</summary>
internal sealed class ForeignEditor(Planner planner, string root, List<Fault> conflicts)
{
    private const string ByHandHint = "make this edit by hand if you want it; it is not tried again";

    public bool HasAdded(ForeignEdit edit) => edit.IsAddedBy(planner, root);

    /// <summary>Makes a new edit if its file and its anchor are there.</summary>
    public bool TryEdit(ForeignEdit edit) =>
        planner.Find(Target.Of(root, edit.Path)).Kind == Kind.File && TryPlan(edit, planner) is null;

    /// <summary>Makes a new edit, or reports a conflict.</summary>
    public void Edit(ForeignEdit edit)
    {
        if (TryPlan(edit, planner) is { } fault)
            conflicts.Add(fault with { Code = Codes.Conflict, Hint = ByHandHint });
    }

    /// <summary>Puts an edit's new text, or none, in the place of its old text, if the file has that just once.</summary>
    public bool TrySwap(RecordedEdit was, PlacedText? fresh)
    {
        var target = Target.Of(root, was.Path);
        if (planner.Find(target) is not { Kind: Kind.File } node)
            return false;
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
            conflicts.Add(new(Codes.Conflict, message + fresh.Text.TrimEnd(), default, ByHandHint));
        }

        return false;
    }

    /// <summary>A text as the edits leave it, worked out in a plan that is thrown away.</summary>
    public string Edited(string text, List<ForeignEdit> edits)
    {
        var scratch = new Planner(planner.Run, new(emptyFrom: FileSystem.Real(root)), new(), _ => false);
        var node = scratch.Find(Target.Of(root, edits[0].Path));
        scratch.Write(node, new(StrayBytes.Encode(text)), Overwrite.Over, null);
        edits.ForEach(edit => TryPlan(edit, scratch));
        return StrayBytes.Decode(node.Content.ToBytes());
    }

    /// <summary>Plans an edit. Returns null if that worked, and otherwise the fault that stopped it.</summary>
    private static Fault? TryPlan(ForeignEdit edit, Planner planner)
    {
        try
        {
            edit.Plan(planner);
            return null;
        }
        catch (SprkException failure) when (failure.Code is Codes.MissingAnchor or Codes.MissingFile or Codes.BadJson or Codes.BadYaml or Codes.BadToml or Codes.BadXml)
        {
            return failure.Fault;
        }
    }
}
