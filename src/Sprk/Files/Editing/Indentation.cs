namespace Sprk.Files;

/// <summary>Chooses the indentation of inserted lines from their neighbours.</summary>
internal static class Indentation
{
    private const int MostLinesRead = 200;

    /// <summary>
    /// For lines between <paramref name="above"/>, which ends with the anchor line, and <paramref name="below"/>.
    /// </summary>
    public static string After(ReadOnlySpan<char> above, ReadOnlySpan<char> below, Func<string> step)
    {
        var anchor = LastLine(ref above);
        var next = FirstLine(below.TrimStart("\r\n"));
        while (next.IsWhiteSpace() && below.TrimStart("\r\n").Length > next.Length)
            next = FirstLine((below = below.TrimStart("\r\n")[next.Length..]).TrimStart("\r\n"));
        if (!next.IsWhiteSpace() && Of(next).Length > Of(anchor).Length)
            return Of(next).ToString();
        var opens =
            anchor.TrimEnd() is [.., '{' or '[' or '(']
            || (OpensTag(anchor.Trim()) && next.TrimStart().StartsWith("</") && Of(next).Length == Of(anchor).Length);
        return string.Concat(Of(anchor), opens ? step() : "");
    }

    /// <summary>
    /// For lines between <paramref name="above"/> and <paramref name="below"/>, which starts with the anchor line.
    /// </summary>
    public static string Before(ReadOnlySpan<char> above, ReadOnlySpan<char> below, Func<string> step)
    {
        var anchor = FirstLine(below);
        if (anchor.TrimStart() is not (['}' or ']' or ')', ..] or ['<', '/', ..]))
            return Of(anchor).ToString();
        string? inner = null;
        for (var read = 0; read < MostLinesRead && !above.IsEmpty; read++)
        {
            var line = LastLine(ref above);
            if (line.IsWhiteSpace())
                continue;
            if (Of(line).Length <= Of(anchor).Length)
            {
                // Some files do not indent inside a pair at all, as HTML often does not inside <body>.
                var isFlat =
                    inner is null
                    && Of(line).Length == Of(anchor).Length
                    && !OpensTag(line.Trim())
                    && line.TrimEnd() is not [.., '{' or '[' or '('];
                return inner ?? string.Concat(Of(anchor), isFlat ? "" : step());
            }

            if (inner is null || Of(line).Length < inner.Length)
                inner = Of(line).ToString();
        }

        return inner ?? string.Concat(Of(anchor), step());
    }

    /// <summary>One level of indentation, as the text has it; two spaces when it has none.</summary>
    public static string StepOf(ReadOnlySpan<char> text)
    {
        foreach (var line in text.EnumerateLines())
        {
            if (!line.IsWhiteSpace() && Of(line) is { Length: > 0 } indent && line.TrimStart()[0] != '*')
                return indent[0] == '\t' ? "\t" : indent[..Math.Min(indent.Length, 4)].ToString();
        }

        return "  ";
    }

    public static ReadOnlySpan<char> Of(ReadOnlySpan<char> line) => line[..^line.TrimStart(" \t").Length];

    private static bool OpensTag(ReadOnlySpan<char> line) =>
        line is ['<', not ('/' or '!' or '?'), .., '>'] && !line.EndsWith("/>") && !line.Contains("</", StringComparison.Ordinal);

    private static ReadOnlySpan<char> FirstLine(ReadOnlySpan<char> text) =>
        text.IndexOfAny('\r', '\n') is >= 0 and var end ? text[..end] : text;

    private static ReadOnlySpan<char> LastLine(ref ReadOnlySpan<char> text)
    {
        var body = text[
            ..^(
                text.EndsWith("\r\n") ? 2
                : text is [.., '\r' or '\n'] ? 1
                : 0
            )
        ];
        text = body[..(body.LastIndexOfAny('\r', '\n') + 1)];
        return body[text.Length..];
    }
}
