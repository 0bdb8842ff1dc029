using Sprk.Diagnostics;
using Sprk.Syntax;
using Sprk.Text;

namespace Sprk.Checking;

/// <summary>Finds what looks like a hole in shell text, where holes are not filled, and names the variable to use.</summary>
internal static class UnfilledHoles
{
    public static List<Fault> In(Step step, Func<string, bool> isValue, Tool tool)
    {
        var script = step.Directive.ScriptOf(step);
        var marks = step.Delimiters;
        var isSettled = step.ShellText is not null || step.Has(FlagSwitch.Raw);
        if (script is null || script.Language == ScriptLanguage.Other || isSettled)
            return [];
        if (!script.Text.Contains(marks.Open, StringComparison.Ordinal))
            return [];
        List<Fault> warnings = [];
        foreach (var (start, end) in HolesOf(script, marks))
        {
            var hints = UsesOf(script.Text[start..end], marks).Select(use => HintFor(use, script.Language, isValue, tool));
            if (hints.FirstOrDefault(hint => hint is not null) is { } hint)
            {
                var message = $"@{step.Directive.Name} has no holes, so the shell gets this as it is written";
                var ways = $"{hint}, or add --fill to the step or to @shell";
                warnings.Add(new(Codes.ForeignSyntax, message, script.PlaceOf(start, end - start), ways));
            }
        }

        return warnings;
    }

    private static IEnumerable<(int Start, int End)> HolesOf(ScriptText script, Delimiters marks)
    {
        var text = script.Text;
        var start = text.IndexOf(marks.Open, StringComparison.Ordinal);
        while (start >= 0)
        {
            var inside = start + marks.Open.Length;
            var close = text.IndexOf(marks.Close, inside, StringComparison.Ordinal);
            if (close < 0)
                yield break;
            var isWorkflowExpression = start > 0 && text[start - 1] == '$';
            var isOnOneLine = !text.AsSpan(start..close).Contains('\n');
            if (!isWorkflowExpression && isOnOneLine && !script.IsInComment(start))
                yield return (start, close + marks.Close.Length);
            start = text.IndexOf(marks.Open, inside, StringComparison.Ordinal);
        }
    }

    private static NameUse[] UsesOf(string hole, Delimiters marks)
    {
        // A hole that opens a block can be parsed only with an "end" after it.
        var code = hole[marks.Open.Length..^marks.Close.Length].Trim('-', '~', ' ');
        var opensBlock = code.StartsWith("if ", StringComparison.Ordinal) || code.StartsWith("for ", StringComparison.Ordinal);
        var whole = opensBlock ? $"{hole}{marks.Open} end {marks.Close}" : hole;
        try
        {
            return HoleScanner.Scan(whole, new(new("script", whole), 0, whole.Length), marks).Uses;
        }
        catch (SprkException)
        {
            // It belongs to another language, as docker's {{.Names}} does.
            return [];
        }
    }

    private static string? HintFor(NameUse use, ScriptLanguage language, Func<string, bool> isValue, Tool tool)
    {
        if (use.Role is NameRole.Own or NameRole.Filter)
            return null;
        if (isValue(use.Name))
            return $"write {language.Reference(ScriptText.VariableOfValue(use.Name))}";
        return use switch
        {
            { Name: "options", Member: { } member } when tool.Page.Options.Exists(option => option.Member == member) =>
                $"write {language.Reference(ScriptText.VariableOfSetting(member))}",
            { Name: "env", Member: { } member } => $"write {language.Reference(member)}",
            { Name: "sprk" or "utils" or "snippets", Member: { } member } =>
                $"give it to @set {member} above, and write {language.Reference(ScriptText.VariableOfValue(member))}",
            _ => null,
        };
    }
}
