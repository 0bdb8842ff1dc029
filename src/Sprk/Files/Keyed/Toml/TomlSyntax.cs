using Sprk.Diagnostics;
using Tomlyn.Parsing;
using Tomlyn.Syntax;

namespace Sprk.Files;

/// <summary>Checks the syntax of TOML. That no key is defined twice is left to <see cref="TomlReader"/>.</summary>
internal static class TomlSyntax
{
    /// <summary>Makes a statement of a value that follows it.</summary>
    public const string AnyKey = "v = ";

    // A syntax tree is about a hundred times the size of its text, so a long file is checked a few statements or items at a time.
    private const int PieceLength = 4096;

    public static void Check(Source source)
    {
        var text = source.Text;
        List<char> open = [];
        var start = 0;
        while (start < text.Length)
        {
            // A piece that starts or ends inside an array gets the brackets that make it whole.
            var brackets = string.Concat(open.Select(bracket => bracket == '[' ? "[" : "{" + AnyKey));
            var opening = open.Count == 0 ? "" : AnyKey + brackets;
            var end = EndOfPiece(text, start, open);
            var closing = end == text.Length ? "" : string.Concat(open.Select(bracket => bracket == '[' ? ']' : '}').Reverse());
            var diagnostics = DiagnosticsOf(source, opening + text[start..end] + closing, start, end);
            var first = diagnostics.Where(found => found.Kind == DiagnosticMessageKind.Error).MinBy(found => found.Span.Offset);
            if (first is not null)
            {
                var at = Math.Clamp(start + first.Span.Offset - opening.Length, start, end);
                throw Fault(source, at, Describe(first.Message, text, at));
            }

            start = end;
        }
    }

    public static SprkException Fault(Source source, int at, string problem) =>
        new(Codes.BadToml, $"this is not TOML: {problem}", new SourceRange(source, at, at < source.Text.Length ? 1 : 0));

    /// <summary>The end of the string or comment that starts at an offset, or else of the one character there.</summary>
    public static int Skip(string text, int start)
    {
        var first = text[start];
        if (first == '#')
        {
            var length = text.AsSpan(start).IndexOfAny('\r', '\n');
            return length < 0 ? text.Length : start + length;
        }

        if (first is not ('"' or '\''))
            return start + 1;
        var quotes = TomlStrings.QuotesOf(text.AsSpan(start));
        var at = start + quotes.Length;
        while (at < text.Length && !text.AsSpan(at).StartsWith(quotes))
            at += first == '"' && text[at] == '\\' ? 2 : 1;
        at += quotes.Length;

        // The text of a multi-line string may itself end in quotes.
        while (quotes.Length > 1 && at < text.Length && text[at] == first)
            at++;
        return Math.Min(at, text.Length);
    }

    private static DiagnosticsBag DiagnosticsOf(Source source, string piece, int start, int end)
    {
        try
        {
            return SyntaxParser.Parse(piece, source.Path, validate: false).Diagnostics;
        }
        catch (ArgumentOutOfRangeException) when (source.Text.LastIndexOf('\\', end - 1) is var escape && escape >= start)
        {
            // The parser throws this for a string that the text's end cuts off in the middle of an escape.
            throw Fault(source, escape, "a string is not closed");
        }
    }

    // A piece ends after a statement, or after a comma of an array. The brackets that are open there are left in the list.
    private static int EndOfPiece(string text, int start, List<char> open)
    {
        for (var at = start; at < text.Length; at = Skip(text, at))
        {
            var mayEnd = text[at] == '\n' ? open.Count == 0 : text[at] == ',' && open is [.., '['];
            if (mayEnd && at - start >= PieceLength)
                return at + 1;
            if (text[at] is '[' or '{')
                open.Add(text[at]);
            else if (text[at] is ']' or '}' && open.Count > 0)
                open.RemoveAt(open.Count - 1);
        }

        return text.Length;
    }

    // The parser's messages name its own tokens, so they only choose among ours.
    private static string Describe(string message, string text, int at)
    {
        if (Mentions("depth"))
            return "it is nested too deeply";
        if (Mentions("escape"))
            return "a string has an escape that TOML lacks";
        if (Mentions("control char"))
            return "a control character must be written as an escape";
        if (Mentions("in a string") || Mentions("end of file") && Mentions("string"))
            return "a string is not closed";
        if (Mentions("date"))
            return "a date or time is malformed";
        if (at >= text.Length)
            return "it ends too soon";
        if (text[at] == '\r' && !text.AsSpan(at).StartsWith("\r\n"))
            return "a line must end with LF or CRLF, and not with CR alone";
        if (text[at] is '\r' or '\n')
            return "the line ends too soon";
        var word = string.Concat(text.Skip(at).TakeWhile(c => !char.IsWhiteSpace(c) && !char.IsControl(c)).Take(20));
        return word.Length == 0 ? $"U+{(int)text[at]:X4} cannot be here" : $"'{word}' cannot be here";

        bool Mentions(string words) => message.Contains(words, StringComparison.OrdinalIgnoreCase);
    }
}
