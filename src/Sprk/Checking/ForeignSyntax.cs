using Sprk.Diagnostics;
using Sprk.Text;

namespace Sprk.Checking;

/// <summary>Finds plain text that its author probably took for a hole.</summary>
internal static class ForeignSyntax
{
    private static System.Text.RegularExpressions.Regex Marks =>
        field ??= Patterns.Parse(
            @"\{%-?\s*(?:if|for|end|else|elif|set|(?<=\s)[a-z])[^\n]{0,200}?%\}|\$\{\{(\{)?[-~]?[\s(!]*(\w+)(?:\.(\w+))?[^\n{}]{0,200}\}\}",
            default
        );

    public static IEnumerable<Fault> In(Piece literal, Func<string, string?, bool> isKnown)
    {
        foreach (
            System.Text.RegularExpressions.Match match in literal.Text.Contains('{') ? Marks.Matches(literal.Text).ToArray() : []
        )
        {
            // Content has lost its indentation, so the place is found again in the source.
            var at = literal.Place.Source?.Text.IndexOf(
                match.Value,
                Math.Min(literal.Place.Offset + match.Index, literal.Place.Source.Text.Length),
                StringComparison.Ordinal
            )
                ?? -1;
            var place = at < 0 ? literal.Place : literal.Place with { Offset = at, Length = match.Length };
            var name = match.Groups[2].Value;
            var member = match.Groups[3].Success ? match.Groups[3].Value : null;
            if (name.Length == 0)
                yield return new(
                    Codes.ForeignSyntax,
                    "this is Jinja's syntax, which sprk leaves as text",
                    place,
                    "write {{ if x }}, {{ for x in list }} and {{ end }}"
                );
            else if (isKnown(name, member) && !(member is not null && IsWorkflowContext(name)))
                yield return AfterDollar(member is null ? name : $"{name}.{member}", match.Groups[1].Success, place);
        }
    }

    // A tool that writes a workflow may well have an argument with one of these names.
    private static bool IsWorkflowContext(string name) =>
        name is "env" or "github" or "inputs" or "job" or "jobs" or "matrix" or "needs" or "runner" or "secrets" or "steps" or "vars";

    private static Fault AfterDollar(string name, bool isInBraces, SourceRange place) =>
        new(
            Codes.ForeignSyntax,
            "'${{' never starts a hole, so '" + name + "' is not filled in",
            place,
            isInBraces
                ? "for the value between '${' and '}', write {{ \"${\" }}{{ " + name + " }}}"
                : "for a dollar and the value, write {{ \"$\" }}{{ " + name + " }}"
        );
}
