using Sprk.Diagnostics;
using Sprk.Model;
using Sprk.Syntax;
using Sprk.Text;

namespace Sprk.Checking;

/// <summary>Finds a <c>SPRK_VAR_</c> or <c>SPRK_OPT_</c> variable that a script reads and sprk does not set.</summary>
internal sealed class UnknownVariables(Symbols symbols)
{
    // The variables that every script gets.
    private readonly HashSet<string> shared =
    [
        .. symbols.StateNames.Select(ScriptText.VariableOfValue),
        .. symbols.Tool.Page.Options.Select(option => ScriptText.VariableOfSetting(option.Member)),
    ];

    public List<Fault> In(ScriptText script, IEnumerable<string> locals)
    {
        var tool = symbols.Tool;

        // A call in C# may set any state.
        if (tool.Processes.Exists(process => process.HasCall))
            return [];
        var own = locals.Select(ScriptText.VariableOfValue).ToHashSet();
        return
        [
            .. script
                .ReadsStarting(ScriptText.ValuePrefix)
                .Concat(script.ReadsStarting(ScriptText.SettingPrefix))
                .Where(found => !own.Contains(found.Name) && !shared.Contains(found.Name) && !IsOnlyPrefix(found.Name))
                .Where(found => !IsSetByAuthor(found.Name, script, tool))
                .Select(found => new Fault(
                    Codes.UnknownVariable,
                    $"sprk sets no variable {found.Name} here",
                    script.PlaceOf(found.Offset, found.Name.Length),
                    HintFor(found.Name, [.. own, .. shared])
                )),
        ];
    }

    // The script puts the rest of the name together itself.
    private static bool IsOnlyPrefix(string name) => name is ScriptText.ValuePrefix or ScriptText.SettingPrefix;

    private static bool IsSetByAuthor(string name, ScriptText script, Tool tool) =>
        script.Text.Contains(name + "=", StringComparison.Ordinal)
        || tool.AllSteps.Exists(step => SetsVariable(step, name));

    private static bool SetsVariable(Step step, string name) =>
        step.Directive.Has(Traits.SetsEnvironment) && step.Words.FirstOrDefault()?.Literal == name;

    // The prefix is left out of the comparison, or every name would look like every other.
    private static string? HintFor(string name, HashSet<string> known)
    {
        var length = ScriptText.ValuePrefix.Length;
        var nearest = Suggestion.Nearest(name[length..].ToUpperInvariant(), known.Select(variable => variable[length..]));
        var meant = known.FirstOrDefault(variable => variable[length..] == nearest);
        return meant is null ? "a script gets its own option's arguments, the state and the settings" : $"did you mean {meant}?";
    }
}
