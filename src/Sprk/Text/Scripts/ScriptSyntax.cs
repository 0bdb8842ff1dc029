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
        {
            var endHole = holes.FindLast(hole => hole.Place.Offset <= place.Offset);
            return new(Codes.Syntax, "this 'end' has no block to close", PlaceOfCode(endHole, place));
        }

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
    public static string Sentence(string message)
    {
        var line = message.ReplaceLineEndings(" ").Replace('`', '\'').Trim().TrimEnd('.');

        // A first word in capitals, such as JSON, stays as it is.
        var startsWithPlainWord = line.Length >= 2 && char.IsLower(line[1]);
        return startsWithPlainWord ? char.ToLowerInvariant(line[0]) + line[1..] : line;
    }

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
            var firstWord = code.Split(' ')[0];

            // Of the foreign words, those that start with "e" are about blocks: "elif", "endif" and the like.
            if (firstWord.StartsWith('e') && ForeignWords.HintFor(firstWord) is { } hint)
                return new(Codes.Syntax, $"'{firstWord}' is not a word of holes", PlaceOfCode(hole, place), hint);
            if (code == "end")
                open.TryPop(out _);
            else if (HoleScanner.StartsWithWord(code, "else") && open.Count == 0)
                return new(Codes.Syntax, "this 'else' has no 'if'", PlaceOfCode(hole, place));
            else if (Keywords.OpensBlock(code))
                open.Push(hole);
        }

        return new(Codes.Syntax, "this block has no 'end' hole", open.TryPeek(out var last) ? PlaceOfCode(last, place) : place);
    }

    private static SourceRange PlaceOfCode(Piece hole, SourceRange otherwise)
    {
        // A search that finds no hole gives the default piece, which has no text.
        if (hole.Text is null)
            return otherwise;
        var leadingSpace = hole.Text.Length - hole.Text.TrimStart().Length;
        return hole.Place.Slice(leadingSpace, hole.Text.Trim().Length);
    }
}
