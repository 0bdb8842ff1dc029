namespace Sprk.Running;

/// <summary>The names of a tool's state, as its definition declares them.</summary>
internal static class StateNames
{
    public static IEnumerable<string> Of(Tool tool) =>
        tool.State.Keys.Concat(["root", "code"]).Concat(tool.BorrowedNames).Concat(tool.AllSteps.Select(step => step.Directive.Sets(step)).OfType<string>());

    /// <summary>The name that a word declares, if state may have it.</summary>
    public static string Declare(string name, Place place) => name == "root"
        ? throw new SprkException(Codes.Syntax, "'root' cannot be set", place, "use @enter or @in to change the root")
        : Keywords.Declare(name, place);
}
