using Sprk.Diagnostics;
using Sprk.Files;
using Sprk.Platform;

namespace Sprk.Running;

/// <summary>Plans the move of a file, link or folder.</summary>
internal static class MovePlanner
{
    public static void PlanMove(Planner planner, Target from, Target to, Overwrite overwrite)
    {
        var source = planner.Find(from, follow: false);
        var goal = planner.Find(to.EndsAsFolder ? to.Under(source.Name) : to, follow: false);
        planner.MissedForeignFile = source.Kind == Kind.None;
        if (source.Kind == Kind.None && goal.Kind == Kind.None)
            throw new SprkException(Codes.MissingFile, $"there is no '{source.Path}' to move");
        if (source == goal && !to.EndsAsFolder && Path.GetFileName(to.Full) != source.Name)
            throw CaseChanges.Error(source);
        if (source.Kind == Kind.None || source == goal)
            planner.Note($"skip {from.Path}: it has been moved already");
        else if (Paths.Overlap(source.Path, goal.Path))
            throw OverlapError(source, goal);
        else
            Move(source, goal, from, planner, overwrite);
    }

    private static SprkException OverlapError(Node source, Node goal)
    {
        var where = Paths.Holds(source.Path, goal.Path) ? "into itself" : "onto a folder that holds it";
        return new(Codes.BlockedPath, $"'{source.Path}' cannot be moved {where}");
    }

    // Returns whether everything was moved; a file that is not to replace another stays where it is.
    private static bool Move(Node source, Node goal, Target from, Planner planner, Overwrite overwrite)
    {
        if (source.Kind == Kind.Folder && goal.Kind == Kind.Folder)
        {
            var moved = source.Children().ConvertAll(child => Move(child, goal.Child(child.Name), from, planner, overwrite));
            if (moved.Contains(false))
                return false;
        }
        else if (source.Kind == Kind.Folder && goal.Kind != Kind.None)
        {
            Plan.MakeFolder(goal);
        }
        else if (planner.PrepareToReplace(goal, overwrite))
        {
            Plan.Copy(source, goal);
        }
        else
        {
            return false;
        }

        planner.Remove(source, from, forever: false);
        return true;
    }
}
