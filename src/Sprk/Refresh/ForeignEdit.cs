using Sprk.Files;
using Sprk.Running;
using Sprk.Text;

namespace Sprk.Refresh;

/// <summary>An edit to a file that its run did not generate.</summary>
/// <param name="Hash">Its key in the record.</param>
/// <param name="Path">The file, from the root.</param>
/// <param name="Placed">The text that it leaves there, if that can be found again.</param>
/// <param name="Plan">Adds the edit to a plan, for the file wherever it is now.</param>
internal sealed record ForeignEdit(string Hash, string Path, PlacedText? Placed, Action<Planner, Target> Plan)
{
    /// <summary>Whether a plan has put its text in the file, as opposed to finding it there.</summary>
    public bool IsAddedBy(Planner planner, string root)
    {
        if (Placed is null || string.IsNullOrWhiteSpace(Placed.Text))
            return false;
        if (!Placed.IsLines)
            return true;
        var file = planner.Find(Target.Of(root, Path));
        return planner.Additions.To(file.Path).Contains(LineEndings.WithFinal(Placed.Text));
    }
}

/// <summary>Text that a recorded run has put in a file that it did not generate.</summary>
internal sealed record RecordedEdit(string Path, PlacedText Placed);
