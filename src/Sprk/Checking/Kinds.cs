using Sprk.Model;
using Sprk.Syntax;
using Sprk.Text;

namespace Sprk.Checking;

/// <summary>Infers the type of arguments and state. State has one only when every step that sets it agrees.</summary>
internal sealed class Kinds(Tool tool)
{
    private const int MostNames = 1000;

    private readonly Dictionary<string, ValueKind> known = [];
    private readonly Dictionary<Process, HashSet<string?>> loopNames = [];

    private ILookup<string?, (Step Step, Process Owner)> Setters =>
        field ??= tool
            .Processes.Append(new() { Steps = tool.Start })
            .SelectMany(process => Step.Flatten(process.Steps).Select(step => (step, process)))
            .ToLookup(pair => pair.step.Directive.StateSetBy(pair.step));

    public static ValueKind Of(Argument argument, Option option) =>
        argument.IsList ? ValueKind.List : RuleSwitches.KindOf(option.RulesOf(argument));

    /// <summary>Whether a step, or C# code, may give this state a value.</summary>
    public bool MayBeSet(string name) =>
        Setters[name].Any() || tool.BorrowedNames.Contains(name) || tool.Processes.Exists(process => process.HasCall);

    public ValueKind OfState(string name)
    {
        // The name counts as unknown while it is worked out, which ends the recursion for a value built from itself.
        if (!known.TryAdd(name, ValueKind.Unknown))
            return known[name];
        if (tool.BorrowedNames.Contains(name) || known.Count > MostNames || tool.Processes.Any(process => process.HasCall))
            return ValueKind.Unknown;
        var kinds = Setters[name].Select(setter => Of(setter.Step, setter.Owner));
        if (tool.State.TryGetValue(name, out var start) && start is not null)
            kinds = kinds.Append(Values.TypeOf(start));
        var distinct = kinds.Distinct().ToList();
        known[name] = distinct.Count == 1 ? distinct[0] : ValueKind.Unknown;
        return known[name];
    }

    private ValueKind Of(Step step, Process owner) => step.Directive.KindOfState(step, use => Of(use, owner));

    private ValueKind Of(NameUse use, Process owner)
    {
        if (use.Member is not null || owner is not Option option)
            return ValueKind.Unknown;
        if (!loopNames.ContainsKey(owner))
            loopNames[owner] = [.. Step.Flatten(owner.Steps).Select(loop => loop.Directive.LoopNameOf(loop))];
        if (loopNames[owner].Contains(use.Name))
            return ValueKind.Unknown;
        return option.Head.Arguments.Find(argument => argument.Name == use.Name) is { } argument
            ? Of(argument, option)
            : OfState(use.Name);
    }
}
