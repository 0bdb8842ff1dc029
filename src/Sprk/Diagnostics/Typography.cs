namespace Sprk.Diagnostics;

/// <summary>Names the characters that word processors put where plain ones were typed.</summary>
internal static class Typography
{
    public static bool IsDash(char c) => c is (>= '\u2010' and <= '\u2015') or '\u2212';

    public static bool IsQuote(char c) => c is '\u2018' or '\u2019' or '\u201C' or '\u201D' or '\u201E';

    public static bool IsSpace(char c) => c is '\u00A0' or '\u2007' or '\u202F' or '\u3000' or '\u200B';

    public static SprkException ErrorFor(char c, SourceRange place)
    {
        var (name, plain) = c switch
        {
            '\u2013' => ("an en dash", "'-' or '--'"),
            '\u2014' => ("an em dash", "'--'"),
            '\u3000' => ("an ideographic space", "a plain space"),
            '\u200B' => ("a zero-width space", "nothing"),
            _ when IsDash(c) => ("a typographic dash", "'-'"),
            _ when IsQuote(c) => ("a typographic quote", "a straight quote"),
            _ => ("a no-break space", "a plain space"),
        };
        return new(Codes.Syntax, $"'{c}' is {name} (U+{(int)c:X4})", place.Slice(0, 1), $"type {plain} instead");
    }
}
