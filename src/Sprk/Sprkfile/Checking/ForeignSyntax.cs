namespace Sprk.Sprkfile;

/// <summary>Finds plain text that its author probably took for a hole.</summary>
internal static class ForeignSyntax
{
    private static System.Text.RegularExpressions.Regex Marks =>
        field ??= Patterns.Parse(
            @"\{%-?\s*(?:if|for|end|else|elif|set|(?<=\s)[a-z])[^\n]{0,200}?%\}|\$\{\{\s*(\w+)\s*(?:\||\}\})",
            default
        );

    public static IEnumerable<Fault> In(Piece literal, Func<string, bool> isDeclared)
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
            var name = match.Groups[1].Value;
            if (name.Length == 0)
                yield return new(
                    Codes.ForeignSyntax,
                    "this is Jinja's syntax, which sprk leaves as text",
                    place,
                    "write {{ if x }}, {{ for x in list }} and {{ end }}"
                );
            else if (isDeclared(name))
                yield return new(
                    Codes.ForeignSyntax,
                    $"'${{{{' never starts a hole, so '{name}' is not filled in",
                    place,
                    $"for a dollar and the value, write {{{{ \"$\" }}}}{{{{ {name} }}}}"
                );
        }
    }
}
