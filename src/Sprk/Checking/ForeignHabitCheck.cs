using Sprk.Diagnostics;
using Sprk.Syntax;

namespace Sprk.Checking;

/// <summary>Finds the habits of other task runners, which here are allowed but mean something else.</summary>
internal static class ForeignHabitCheck
{
    public static IEnumerable<Fault> InLayout(Document document) => document.Strays.Select(WarningFor);

    public static Fault WarningFor(StrayLine stray) =>
        new(
            Codes.StrayText,
            $"this line is page text, not part of the @{stray.Above.Name} above it",
            stray.Text,
            HintFor(stray.Text, stray.Above)
        );

    public static IEnumerable<Fault> InSteps(Tool tool) => tool.AllSteps.SelectMany(InAssignment);

    private static string HintFor(SourceRange stray, DirectiveSpec above)
    {
        var isShellLine = above.Has(Traits.RunsCommand) && above.Shape.Rest == RestKind.Verbatim;
        if (!isShellLine && LostCommands.IsSurelyCommand(stray.Text))
            return "if it is a command, start it with @run";
        if (above.HasBlockOnlyForLastWord)
            return "a block takes the place of the step's last word, and is indented further than the step";
        return above.Block == Block.Content
            ? "indent it further to make it content"
            : "a step has one line; for several lines of shell, use @script";
    }

    private static IEnumerable<Fault> InAssignment(Step step)
    {
        if (!step.Directive.Has(Traits.Assigns))
            yield break;
        var value = step.Rest!.Place;
        if (value.Text is ['=', ' ', ..] or [':', '=', ' ', ..])
            yield return new(
                Codes.ForeignSyntax,
                "this sign becomes part of the value",
                value.Slice(0, value.Text.IndexOf(' ')),
                $"write @{step.Directive.Name} NAME VALUE"
            );
    }
}
