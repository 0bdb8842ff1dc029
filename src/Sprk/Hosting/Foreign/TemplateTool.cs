using Sprk.Diagnostics;
using Sprk.Running;

namespace Sprk.Hosting;

/// <summary>Presents a cookiecutter or copier template as a Sprkfile, so that it is found, trusted and recorded like one.</summary>
internal static class TemplateTool
{
    private const string Flag = "--new";

    /// <summary>A page that lists the variables. Its delimiters leave Jinja alone.</summary>
    public static string SprkfileOf(ForeignTemplate template)
    {
        var width = template.Variables.Select(variable => variable.Name.Length).DefaultIfEmpty().Max();
        string LineOf(TemplateVariable variable) => Plain($"  * {variable.Name.PadRight(width)}  {Describe(variable)}") + "\n";
        var variables = template.Variables.Select(LineOf);
        var place = template.MakesFolder ? "in a new folder" : "in this folder";
        return $"""
            @delims <%% %%>
            @default {Flag}
            A {template.Program} template. --answer NAME=VALUE answers a question, and --yes takes the defaults.

            Questions:
            {string.Concat(variables)}
            Options:
             {Flag}  make a project {place}; this is the default
                 @fail "a {template.Program} template runs only by itself, with --using"
                 @record

            """;
    }

    /// <summary>Puts the template's work in the place of the step that fails.</summary>
    public static Tool WithWork(Tool tool, ForeignTemplate template)
    {
        if (tool.Page.OptionOf(Flag) is not { Steps: [_, var record] } option)
            return tool;
        option.Steps = [];
        option.Call = task =>
        {
            new TemplateRun(template, task.Frame).Perform();
            ((IPerformHook)record.Directive).Perform(record, task.Frame);
        };
        return tool;
    }

    /// <summary>What a user agrees to by running it.</summary>
    public static List<string> ReachingLines(ForeignTemplate template) =>
        [
            $"  {template.Program}, which runs the template's Jinja",
            .. template.Code.Select(code => ControlCharacters.Replace("  " + code.TrimEnd().Replace("\n", "\n      "))),
        ];

    private static string Describe(TemplateVariable variable)
    {
        List<string> parts = [variable.Help.Trim()];
        if (variable.Choices.Count > 0)
            parts.Add($"({string.Join(", ", variable.Choices.Select(PlainData.TextOf))})");
        if (variable.IsSecret)
            parts.Add("[secret]");
        else if (variable.Default is not (null or ""))
            parts.Add($"[default: {PlainData.TextOf(variable.Default)}]");
        return string.Join(' ', parts.Where(part => part.Length > 0));
    }

    // The template's text must not become a hole, or a line of its own.
    private static string Plain(string text) =>
        string.Concat(text.Select(c => char.IsControl(c) ? ' ' : c)).Replace("<%%", "<% %").TrimEnd();
}
