using Sprk.Diagnostics;

namespace Sprk.Text;

/// <summary>Puts what Scriban's parser says in the words of a Sprkfile, at the hole that is to blame.</summary>
internal static class ScriptSyntax
{
    public static Fault Explain(string message, SourceRange place, HoleText text)
    {
        var holes = text.Pieces.FindAll(piece => piece.Kind == PieceKind.Hole);
        if (message.Contains("<end> statement was not found"))
            return Unclosed(holes, place);
        if (message.Contains("without a corresponding beginning"))
            return new(
                Codes.Syntax,
                "this 'end' has no block to close",
                Whole(holes.FindLast(hole => hole.Place.Offset <= place.Offset), place)
            );
        var hint = message.Contains("object initializer")
            ? "braces inside a hole or an expression make an object; a name needs none there"
            : ForeignHint(holes);
        if (message.Contains("Expecting") && (message.Contains("`<eof>`") || message.Contains("`\\n")))
            return new(Codes.Syntax, "this hole ends in the middle of an expression", place, hint);

        // "Error while parsing RULE: the cause in: GRAMMAR"
        var cause = message.StartsWith("Error while parsing", StringComparison.Ordinal)
            ? message[(message.IndexOf(": ", StringComparison.Ordinal) + 2)..].Split(" in: ")[0]
            : message;
        return new(Codes.Syntax, Sentence(cause), place, hint);
    }

    /// <summary>One of Scriban's messages, or the framework's, in the style of sprk's own.</summary>
    public static string Sentence(string message) =>
        message.ReplaceLineEndings(" ").Replace('`', '\'').Trim().TrimEnd('.') switch
        {
            [var first, var second, ..] and var line when char.IsLower(second) => char.ToLowerInvariant(first) + line[1..],
            var line => line,
        };

    private static string? ForeignHint(List<Piece> holes)
    {
        if (holes.Exists(hole => hole.Text.TrimStart() is ['#' or '/' or '>', >= 'a' and <= 'z', ..]))
            return "for Handlebars or Mustache, use --raw or @delims";
        return holes.Exists(hole => hole.Text.TrimStart().StartsWith('.') || hole.Text.Contains(" ."))
            ? "a name has no dot before it; for a Go template, use --raw or @delims"
            : null;
    }

    private static Fault Unclosed(List<Piece> holes, SourceRange place)
    {
        Stack<Piece> open = [];
        foreach (var hole in holes)
        {
            var code = hole.Text.Trim();
            if (ForeignWords.HintFor(code.Split(' ')[0]) is { } hint && code[0] == 'e')
                return new(Codes.Syntax, $"'{code.Split(' ')[0]}' is not a word of holes", Whole(hole, place), hint);
            if (code == "end")
                open.TryPop(out _);
            else if (HoleScanner.StartsWithWord(code, "else") && open.Count == 0)
                return new(Codes.Syntax, "this 'else' has no 'if'", Whole(hole, place));
            else if (Keywords.OpensBlock(code))
                open.Push(hole);
        }

        return new(Codes.Syntax, "this block has no 'end' hole", open.TryPeek(out var last) ? Whole(last, place) : place);
    }

    private static SourceRange Whole(Piece hole, SourceRange otherwise) =>
        hole.Text is null ? otherwise : hole.Place.Slice(hole.Text.Length - hole.Text.TrimStart().Length, hole.Text.Trim().Length);
}
