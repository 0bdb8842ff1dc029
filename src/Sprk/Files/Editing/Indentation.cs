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
        var anchor = TakeLastLine(ref above);
        var next = FirstLineWithText(below);
        if (!next.IsWhiteSpace() && Of(next).Length > Of(anchor).Length)
            return Of(next).ToString();
        var isEmptyElement = OpensTag(anchor.Trim()) && next.TrimStart().StartsWith("</") && Of(next).Length == Of(anchor).Length;
        var opensBlock = OpensBracket(anchor) || isEmptyElement;
        return string.Concat(Of(anchor), opensBlock ? step() : "");
    }

    /// <summary>
    /// For lines between <paramref name="above"/> and <paramref name="below"/>, which starts with the anchor line.
    /// </summary>
    public static string Before(ReadOnlySpan<char> above, ReadOnlySpan<char> below, Func<string> step)
    {
        var anchor = FirstLine(below);
        var closesBlock = anchor.TrimStart() is ['}' or ']' or ')', ..] or ['<', '/', ..];
        if (!closesBlock)
            return Of(anchor).ToString();
        string? inner = null;
        for (var read = 0; read < MostLinesRead && !above.IsEmpty; read++)
        {
            var line = TakeLastLine(ref above);
            if (line.IsWhiteSpace())
                continue;
            if (Of(line).Length <= Of(anchor).Length)
            {
                // Some files do not indent inside a pair at all, as HTML often does not inside <body>.
                var opensBlock = OpensTag(line.Trim()) || OpensBracket(line);
                var isFlat = inner is null && Of(line).Length == Of(anchor).Length && !opensBlock;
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
            // A line that starts with '*' is the inside of a block comment, which is one space off.
            var indent = Of(line);
            if (!line.IsWhiteSpace() && indent.Length > 0 && line.TrimStart()[0] != '*')
                return indent[0] == '\t' ? "\t" : indent[..Math.Min(indent.Length, 4)].ToString();
        }

        return "  ";
    }

    public static ReadOnlySpan<char> Of(ReadOnlySpan<char> line) => line[..^line.TrimStart(" \t").Length];

    private static bool OpensTag(ReadOnlySpan<char> line) =>
        line is ['<', not ('/' or '!' or '?'), .., '>'] && !line.EndsWith("/>") && !line.Contains("</", StringComparison.Ordinal);

    private static bool OpensBracket(ReadOnlySpan<char> line) => line.TrimEnd() is [.., '{' or '[' or '('];

    private static ReadOnlySpan<char> FirstLine(ReadOnlySpan<char> text)
    {
        var end = text.IndexOfAny('\r', '\n');
        return end < 0 ? text : text[..end];
    }

    // The result is blank if every line is.
    private static ReadOnlySpan<char> FirstLineWithText(ReadOnlySpan<char> text)
    {
        while (true)
        {
            text = text.TrimStart("\r\n");
            var line = FirstLine(text);
            if (!line.IsWhiteSpace() || line.Length == text.Length)
                return line;
            text = text[line.Length..];
        }
    }

    private static ReadOnlySpan<char> TakeLastLine(ref ReadOnlySpan<char> text)
    {
        var endingLength = text switch
        {
            [.., '\r', '\n'] => 2,
            [.., '\r' or '\n'] => 1,
            _ => 0,
        };
        var body = text[..^endingLength];
        text = body[..(body.LastIndexOfAny('\r', '\n') + 1)];
        return body[text.Length..];
    }
}
