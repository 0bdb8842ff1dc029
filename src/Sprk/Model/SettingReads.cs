using Sprk.Syntax;
using Sprk.Text;

namespace Sprk.Model;

/// <summary>Tells whether a hole or a script takes the value of a setting. Text that only looks like that does not count.</summary>
internal static class SettingReads
{
    public static bool InTool(Tool tool, Option setting) =>
        InSteps(Step.Flatten(tool.Declarations), setting)
        || tool.Processes.Exists(process => InProcess(process, setting))
        || tool.Rejected.Exists(option => InProcess(option, setting));

    public static bool InProcess(Process process, Option setting) =>
        InSteps(Step.Flatten(process.Steps), setting)
        || (process is Option option && InSteps(Step.Flatten(option.Declarations), setting));

    /// <summary>For the step's own line and content, and not the steps in its block.</summary>
    public static bool InStep(Step step, Option setting) =>
        step.Texts.Exists(text => InText(text, setting))
        || step.Directive.ScriptOf(step)?.Reads(ScriptText.VariableOfSetting(setting.Member)) == true;

    public static bool InText(HoleText? text, Option setting)
    {
        // Parsing a hole is slow, and the page asks this about each of its built-ins.
        var name = "options." + setting.Member;
        if (text is null || !text.Pieces.Exists(piece => piece.Kind == PieceKind.Hole && piece.Text.Contains(name)))
            return false;
        bool ReadsIt(NameUse use) => use.Name == "options" && use.Member == setting.Member && use.Role != NameRole.Own;
        return Array.Exists(text.UsesIfValid, ReadsIt);
    }

    private static bool InSteps(List<Step> steps, Option setting) => steps.Exists(step => InStep(step, setting));
}
