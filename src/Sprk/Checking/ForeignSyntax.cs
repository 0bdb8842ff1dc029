using Sprk.Diagnostics;
using Sprk.Text;

namespace Sprk.Checking;

/// <summary>Finds plain text that its author probably took for a hole.</summary>
internal static class ForeignSyntax
{
    private const string JinjaTag = @"\{%-?\s*(?:if|for|end|else|elif|set|(?<=\s)[a-z])[^\n]{0,200}?%\}";

    // The groups are a third brace, the first name, and that name's member.
    private const string HoleAfterDollar = @"\$\{\{(\{)?[-~]?[\s(!]*(\w+)(?:\.(\w+))?[^\n{}]{0,200}\}\}";

    private static System.Text.RegularExpressions.Regex Lookalikes =>
        field ??= Patterns.Parse(JinjaTag + "|" + HoleAfterDollar, default);

    public static IEnumerable<Fault> In(Piece literal, Func<string, string?, bool> isKnown)
    {
        if (!literal.Text.Contains('{'))
            yield break;
        foreach (var match in Lookalikes.Matches(literal.Text).ToArray())
        {
            var place = PlaceOf(match.Value, match.Index, literal.Place);
            var name = match.Groups[2].Value;
            var member = match.Groups[3].Success ? match.Groups[3].Value : null;
            if (name.Length == 0)
                yield return new(
                    Codes.ForeignSyntax,
                    "this is Jinja's syntax, which sprk leaves as text",
                    place,
                    "write {{ if x }}, {{ for x in list }} and {{ end }}"
                );
            else if (isKnown(name, member) && (member is null || !IsWorkflowContext(name)))
                yield return AfterDollar(member is null ? name : $"{name}.{member}", match.Groups[1].Success, place);
        }
    }

    // Content has lost its indentation, so the text is searched for again in the source.
    private static SourceRange PlaceOf(string found, int index, SourceRange literal)
    {
        if (literal.Source is not { } source)
            return literal;
        var earliest = Math.Min(literal.Offset + index, source.Text.Length);
        var offset = source.Text.IndexOf(found, earliest, StringComparison.Ordinal);
        return offset < 0 ? literal : literal with { Offset = offset, Length = found.Length };
    }

    // A tool that writes a workflow may well have an argument with one of these names.
    private static bool IsWorkflowContext(string name) =>
        name is "env" or "github" or "inputs" or "job" or "jobs" or "matrix"
            or "needs" or "runner" or "secrets" or "steps" or "vars";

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
