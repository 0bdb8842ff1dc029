namespace Sprk.Sprkfile;

/// <summary>Finds the habits of other task runners, which here are allowed but mean something else.</summary>
internal static class Slips
{
    private static System.Text.RegularExpressions.Regex Hole =>
        field ??= Patterns.Parse(@"(?<!\$)\{\{\s*(options\.)?(\w+)\s*(?:\|[^\n{}]*)?\}\}", default);

    public static IEnumerable<Fault> InLayout(Document document) =>
        document.Strays.Select(stray => new Fault(
            Codes.StrayText,
            $"this line is page text, not part of the @{stray.Above.Name} above it",
            stray.Text,
            stray.Above.Block == Block.Content
                ? "indent it further to make it content"
                : "a step has one line; for several lines of shell, use @script"
        ));

    public static IEnumerable<Fault> InSteps(Run run) =>
        run
            .Tool.Processes.SelectMany(process => Step.Flatten(process.Steps).SelectMany(step => InScript(step, process, run)))
            .Concat(run.Tool.AllSteps.SelectMany(InAssignment));

    private static IEnumerable<Fault> InScript(Step step, Process owner, Run run)
    {
        var script = step switch
        {
            { Directive: ShStep } => step.Rest!.Place,
            { Directive: ScriptStep, Words: [] } => step.Content!.Place,
            _ => default,
        };
        foreach (System.Text.RegularExpressions.Match match in Hole.Matches(script.Text))
        {
            var (isSetting, name) = (match.Groups[1].Success, match.Groups[2].Value);
            if (
                isSetting
                    ? run.Groups.Options.ContainsKey(name)
                    : run.Declared.Contains(name)
                        || (owner as Option)?.Head.Arguments.Exists(argument => argument.Name == name) == true
            )
            {
                yield return new(
                    Codes.ForeignSyntax,
                    $"@{step.Directive.Name} has no holes, so the shell gets this as it is written",
                    script.Slice(match.Index, match.Length),
                    $"write \"$SPRK_{(isSetting ? "OPT" : "VAR")}_{name.ToUpperInvariant()}\""
                );
            }
        }
    }

    private static IEnumerable<Fault> InAssignment(Step step)
    {
        if (step is { Directive: SetStep or EnvStep, Rest.Place: var value } && value.Text is ['=', ' ', ..] or [':', '=', ' ', ..])
            yield return new(
                Codes.ForeignSyntax,
                "this sign becomes part of the value",
                value.Slice(0, value.Text.IndexOf(' ')),
                $"write @{step.Directive.Name} NAME VALUE"
            );
    }
}
