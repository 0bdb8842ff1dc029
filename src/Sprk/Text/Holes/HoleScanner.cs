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
        for (var at = 0; (at = text.IndexOf(delimiters.Open, at, StringComparison.Ordinal)) >= 0;)
        {
            if (ForeignBraces.End(text, at, text.Length, delimiters, asLines) is > 0 and var end && sections.TakeTag(at))
            {
                at = end;
                continue;
            }

            var hole = Read(text, at, text.Length, delimiters, locate);
            var isHole = sections.TakeHole(hole.Piece.Text);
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
            throw new SprkException(
                Codes.Syntax,
                $"this hole has no closing '{delimiters.Close}'",
                locate(open).Slice(0, delimiters.Open.Length),
                $"for the marks themselves, write {delimiters.Open} \"{delimiters.Open}\" {delimiters.Close}, or use --raw or @delims"
            );
        }

        var close = last + delimiters.Close.Length;
        var start = open;
        var end = close;
        if (first < last && text[first] is '-' or '~')
            start = (text[first++] == '-' ? text.AsSpan(0, open).TrimEnd() : text.AsSpan(0, open).TrimEnd(" \t")).Length;
        if (first < last && text[last - 1] is '-' or '~')
            end =
                text[--last] == '-'
                    ? limit - text.AsSpan(end..limit).TrimStart().Length
                    : Math.Min(PastLineEnd(text, end), limit);
        return new(start, open, close, end, new(PieceKind.Hole, text[first..last], locate(first).Slice(0, last - first)));
    }

    /// <summary>Adds plain text, less the content variables in it.</summary>
    public static void AddLiteral(List<Piece> pieces, string text, int offset, Delimiters delimiters, Func<int, SourceRange> locate)
    {
        var from = 0;
        if (delimiters.Variables is { } marks)
        {
            for (var at = 0; (at = text.IndexOf(marks.Opening, at, StringComparison.Ordinal)) >= 0;)
            {
                var name = NameAt(text, at + marks.Opening.Length, "_");
                var end = at + marks.Opening.Length + name.Length;
                var key = text.AsSpan(end).StartsWith(marks.Divider) ? NameAt(text, end + marks.Divider.Length, "_-") : null;
                end += key is null ? 0 : marks.Divider.Length + key.Length;
                if (
                    name.Length == 0
                    || !char.IsUpper(name[0])
                    || key is ""
                    || !text.AsSpan(end).StartsWith(marks.Closing)
                    || (at > 0 && text[at - 1] == '$')
                )
                {
                    at++;
                    continue;
                }

                end += marks.Closing.Length;
                if (at > from)
                    pieces.Add(new(PieceKind.Literal, text[from..at], locate(offset + from)));
                pieces.Add(new(PieceKind.Variable, text[at..end], locate(offset + at).Slice(0, end - at), name, key));
                from = at = end;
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
        var (own, depth) = (0, 0);
        for (var i = start; i < limit; i++)
        {
            var c = text[i];
            if (c == close[0] && own == 0 && text.AsSpan(i..limit).StartsWith(close))
                return i;
            if (c is '"' or '\'' or '`')
            {
                for (i++; i < limit && text[i] != c; i++)
                    i += text[i] == '\\' && c != '`' ? 1 : 0;
            }
            else if (c == '#')
            {
                while (i + 1 < limit && text[i + 1] != '\n' && !text.AsSpan((i + 1)..limit).StartsWith(close))
                    i++;
            }
            else if (c is '(' or '[' or '{')
            {
                own += c == opener ? 1 : 0;
                if (++depth > Limits.Nesting)
                    throw Limits.TooDeep("brackets", locate(i).Slice(0, 1));
            }
            else if (c is ')' or ']' or '}')
            {
                (own, depth) = (Math.Max(own - (c == close[0] ? 1 : 0), 0), depth - 1);
            }
            else if (c > 127 && (Typography.IsQuote(c) || Typography.IsDash(c) || Typography.IsSpace(c)))
            {
                throw Typography.Refuse(c, locate(i));
            }
        }

        return -1;
    }

    /// <summary>A hole. Its marks reach from Open to Close, and with the white space that it takes, from Start to End.</summary>
    public readonly record struct Found(int Start, int Open, int Close, int End, Piece Piece);
}
