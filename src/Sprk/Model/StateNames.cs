using Sprk.Diagnostics;
using Sprk.Text;

namespace Sprk.Model;

/// <summary>The names of a tool's state, as its definition declares them.</summary>
internal static class StateNames
{
    public static HashSet<string> Of(Tool tool)
    {
        HashSet<string> names = [.. tool.Starting.State.Keys, "root", "code", .. tool.BorrowedNames];
        foreach (var step in tool.AllSteps)
        {
            if (step.Directive.StateSetBy(step) is { } name)
                names.Add(name);
        }

        return names;
    }

    /// <summary>The name that a word declares, if state may have it.</summary>
    public static string RequireValidName(string name, SourceRange place) =>
        name == "root"
            ? throw new SprkException(Codes.Syntax, "'root' cannot be set", place, "use @enter or @in to change the root")
            : Keywords.RequireValidName(name, place);
}
