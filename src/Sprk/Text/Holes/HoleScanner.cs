using Sprk.Diagnostics;

namespace Sprk.Text;

/// <summary>Finds the holes and content variables of a text, so that Scriban sees only what is inside a hole.</summary>
internal static class HoleScanner
{
    /// <summary>Scans a whole text.</summary>
    /// <param name="text">The text.</param>
    /// <param name="place">Where it stands.</param>
    /// <param name="delimiters">What marks a hole.</param>
    /// <param name="asLines">Whether it is content, in which a line of only <c>if</c>, <c>for</c> and the like is dropped.</param>
    /// <param name="locate">The place of an offset, when the text is not a plain stretch of its source.</param>
    public static HoleText Scan(
        string text,
        SourceRange place,
        Delimiters delimiters,
        bool asLines = false,
        Func<int, SourceRange>? locate = null
    )
    {
        locate ??= offset => place.Slice(offset, 0);
        List<Found> holes = [];
        var sections = new MustacheSections(text);
        var at = 0;
        while (true)
        {
            var open = text.IndexOf(delimiters.Open, at, StringComparison.Ordinal);
            if (open < 0)
                break;
            var foreignEnd = ForeignBraces.End(text, open, text.Length, delimiters, asLines);
            if (foreignEnd > 0 && sections.VisitTag(open))
            {
                at = foreignEnd;
                continue;
            }

            var hole = Read(text, open, text.Length, delimiters, locate);
            var isHole = sections.VisitHole(hole.Piece.Text);
            if (isHole)
                holes.Add(hole);
            at = isHole ? hole.End : hole.Close;
        }

        if (asLines)
            new VanishingLines(text, holes).Drop();
        List<Piece> pieces = new(holes.Count * 2 + 1);
        var from = 0;
        foreach (var hole in holes)
        {
            if (hole.Start > from)
                AddLiteral(pieces, text[from..hole.Start], from, delimiters, locate);
            pieces.Add(hole.Piece);
            from = Math.Max(from, hole.End);
        }

        AddLiteral(pieces, text[from..], from, delimiters, locate);
        return new(pieces, place) { IsContent = asLines };
    }

    /// <summary>Where a step's word goes on, if the mark that opens here is another language's; or else 0.</summary>
    public static int ForeignEnd(string text, int open, int limit, Delimiters delimiters) =>
        ForeignBraces.End(text, open, limit, delimiters, isContent: false);

    /// <summary>Reads the hole that opens at an offset, with the white space that its <c>-</c> or <c>~</c> marks take.</summary>
    public static Found Read(string text, int open, int limit, Delimiters delimiters, Func<int, SourceRange> locate)
    {
        var first = open + delimiters.Open.Length;
        var last = CloseOf(text, first, limit, delimiters.Close, locate);
        if (last < 0)
        {
            var quotedMark = $"{delimiters.Open} \"{delimiters.Open}\" {delimiters.Close}";
            throw new SprkException(
                Codes.Syntax,
                $"this hole has no closing '{delimiters.Close}'",
                locate(open).Slice(0, delimiters.Open.Length),
                $"for the marks themselves, write {quotedMark}, or use --raw or @delims"
            );
        }

        var close = last + delimiters.Close.Length;
        var start = open;
        var end = close;
        if (first < last && text[first] is '-' or '~')
        {
            var before = text.AsSpan(0, open);
            start = text[first] == '-' ? before.TrimEnd().Length : before.TrimEnd(" \t").Length;
            first++;
        }

        if (first < last && text[last - 1] is '-' or '~')
        {
            last--;
            var after = text.AsSpan(close..limit);
            end = text[last] == '-' ? limit - after.TrimStart().Length : Math.Min(PastLineEnd(text, close), limit);
        }

        var code = new Piece(PieceKind.Hole, text[first..last], locate(first).Slice(0, last - first));
        return new(start, open, close, end, code);
    }

    /// <summary>Adds text that has no holes, as pieces of plain text and content variables.</summary>
    public static void AddLiteral(List<Piece> pieces, string text, int offset, Delimiters delimiters, Func<int, SourceRange> locate)
    {
        var from = 0;
        if (delimiters.Variables is { } marks)
        {
            var at = text.IndexOf(marks.Opening, StringComparison.Ordinal);
            while (at >= 0)
            {
                var name = NameAt(text, at + marks.Opening.Length, "_");
                var end = at + marks.Opening.Length + name.Length;
                string? key = null;
                if (text.AsSpan(end).StartsWith(marks.Divider))
                {
                    key = NameAt(text, end + marks.Divider.Length, "_-");
                    end += marks.Divider.Length + key.Length;
                }

                var startsWithCapital = name.Length > 0 && char.IsUpper(name[0]);
                var isClosed = text.AsSpan(end).StartsWith(marks.Closing);
                var followsDollar = at > 0 && text[at - 1] == '$';
                var isVariable = startsWithCapital && key is not "" && isClosed && !followsDollar;
                if (isVariable)
                {
                    end += marks.Closing.Length;
                    if (at > from)
                        pieces.Add(new(PieceKind.Literal, text[from..at], locate(offset + from)));
                    pieces.Add(new(PieceKind.Variable, text[at..end], locate(offset + at).Slice(0, end - at), name, key));
                    from = end;
                }

                at = text.IndexOf(marks.Opening, isVariable ? end : at + 1, StringComparison.Ordinal);
            }
        }

        if (from < text.Length)
            pieces.Add(new(PieceKind.Literal, text[from..], locate(offset + from)));
    }

    public static bool StartsWithWord(ReadOnlySpan<char> code, string word) =>
        code.StartsWith(word)
        && (code.Length == word.Length || !(char.IsLetterOrDigit(code[word.Length]) || code[word.Length] is '_' or '.'));

    /// <summary>The offset after the blanks at an offset, and after the line break if one follows them.</summary>
    public static int PastLineEnd(string text, int at)
    {
        var rest = text.AsSpan(at).TrimStart(" \t");
        var ending = rest switch
        {
            ['\r', '\n', ..] => 2,
            ['\r' or '\n', ..] => 1,
            _ => 0,
        };
        return text.Length - rest.Length + ending;
    }

    private static string NameAt(string text, int start, string marks)
    {
        var end = start;
        while (end < text.Length && (char.IsLetterOrDigit(text[end]) || marks.Contains(text[end])))
            end++;
        return text[start..end];
    }

    // Strings, comments and the code's own brackets may hold the closing mark.
    private static int CloseOf(string text, int start, int limit, string close, Func<int, SourceRange> locate)
    {
        var opener = close[0] switch
        {
            '}' => '{',
            ']' => '[',
            ')' => '(',
            _ => '\0',
        };

        // How many brackets are open: of the kind that the closing mark starts with, and of any kind.
        var sameKindDepth = 0;
        var depth = 0;
        for (var i = start; i < limit; i++)
        {
            var c = text[i];
            if (c == close[0] && sameKindDepth == 0 && text.AsSpan(i..limit).StartsWith(close))
                return i;
            if (c is '"' or '\'' or '`')
            {
                for (i++; i < limit && text[i] != c; i++)
                {
                    if (text[i] == '\\' && c != '`')
                        i++;
                }
            }
            else if (c == '#')
            {
                while (i + 1 < limit && text[i + 1] != '\n' && !text.AsSpan((i + 1)..limit).StartsWith(close))
                    i++;
            }
            else if (c is '(' or '[' or '{')
            {
                if (c == opener)
                    sameKindDepth++;
                depth++;
                if (depth > Limits.Nesting)
                    throw Limits.TooDeep("brackets", locate(i).Slice(0, 1));
            }
            else if (c is ')' or ']' or '}')
            {
                if (c == close[0] && sameKindDepth > 0)
                    sameKindDepth--;
                depth--;
            }
            else if (c > 127 && (Typography.IsQuote(c) || Typography.IsDash(c) || Typography.IsSpace(c)))
            {
                throw Typography.ErrorFor(c, locate(i));
            }
        }

        return -1;
    }

    /// <summary>A hole. Its marks reach from Open to Close, and with the white space that it takes, from Start to End.</summary>
    public readonly record struct Found(int Start, int Open, int Close, int End, Piece Piece);
}
