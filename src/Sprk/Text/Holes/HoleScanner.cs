namespace Sprk.Text;

/// <summary>Finds the holes and content variables of a text, so that Scriban sees only what is inside a hole.</summary>
internal static class HoleScanner
{
    private static readonly string[] SilentWords =
    [
        "if",
        "else",
        "for",
        "end",
        "while",
        "case",
        "when",
        "break",
        "continue",
        "capture",
        "func",
    ];

    /// <summary>Scans a whole text.</summary>
    /// <param name="text">The text.</param>
    /// <param name="place">Where it stands.</param>
    /// <param name="delimiters">What marks a hole.</param>
    /// <param name="asLines">Whether a line of only <c>if</c>, <c>for</c> and the like is dropped.</param>
    /// <param name="locate">The place of an offset, when the text is not a plain stretch of its source.</param>
    public static HoleText Scan(
        string text,
        Place place,
        Delimiters delimiters,
        bool asLines = false,
        Func<int, Place>? locate = null
    )
    {
        locate ??= offset => place.Slice(offset, 0);
        List<Found> holes = [];
        for (var at = 0; (at = text.IndexOf(delimiters.Open, at, StringComparison.Ordinal)) >= 0;)
        {
            if (ForeignEnd(text, at, text.Length, delimiters) is > 0 and var end)
            {
                at = end;
                continue;
            }

            holes.Add(Read(text, at, text.Length, delimiters, locate));
            at = holes[^1].End;
        }

        if (asLines)
            DropSilentLines(text, holes);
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
        return new(pieces, place);
    }

    /// <summary>Where the <c>${{ ... }}</c> of another language that opens here ends, or 0.</summary>
    public static int ForeignEnd(string text, int open, int limit, Delimiters delimiters)
    {
        if (open == 0 || text[open - 1] != '$' || delimiters.Open != "{{")
            return 0;
        var quoted = false;
        for (var i = open + 2; i + 1 < limit && i - open < 1000 && text[i] != '\n'; i++)
        {
            quoted ^= text[i] == '\'';
            if (!quoted && text[i] == '}' && text[i + 1] == '}')
                return i + 2;
        }

        return open + 2;
    }

    /// <summary>Reads the hole that opens at an offset, with the white space that its <c>-</c> or <c>~</c> marks take.</summary>
    public static Found Read(string text, int open, int limit, Delimiters delimiters, Func<int, Place> locate)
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

        var (start, end) = (open, last + delimiters.Close.Length);
        if (first < last && text[first] is '-' or '~')
            start = (text[first++] == '-' ? text.AsSpan(0, open).TrimEnd() : text.AsSpan(0, open).TrimEnd(" \t")).Length;
        if (first < last && text[last - 1] is '-' or '~')
            end =
                text[--last] == '-'
                    ? limit - text.AsSpan(end..limit).TrimStart().Length
                    : Math.Min(PastEnding(text, PastBlanks(text, end)), limit);
        return new(start, end, new(PieceKind.Hole, text[first..last], locate(first).Slice(0, last - first)));
    }

    /// <summary>Adds plain text, less the content variables in it.</summary>
    public static void AddLiteral(List<Piece> pieces, string text, int offset, Delimiters delimiters, Func<int, Place> locate)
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

    private static string NameAt(string text, int start, string marks)
    {
        var end = start;
        while (end < text.Length && (char.IsLetterOrDigit(text[end]) || marks.Contains(text[end])))
            end++;
        return text[start..end];
    }

    // Strings, comments and the code's own brackets may hold the closing mark.
    private static int CloseOf(string text, int start, int limit, string close, Func<int, Place> locate)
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

    private static void DropSilentLines(string text, List<Found> holes)
    {
        for (var first = 0; first < holes.Count; first++)
        {
            var start = text.AsSpan(0, holes[first].Start).TrimEnd(" \t").Length;
            if ((start > 0 && text[start - 1] is not ('\n' or '\r')) || !IsSilent(holes[first].Piece.Text))
                continue;
            var last = first;
            while (
                last + 1 < holes.Count
                && holes[last + 1].Start == PastBlanks(text, holes[last].End)
                && text[holes[last].End - 1] != '\n'
                && IsSilent(holes[last + 1].Piece.Text)
            )
                last++;
            var end = PastBlanks(text, holes[last].End);
            if (text[holes[last].End - 1] is '\n' or '\r')
                end = holes[last].End;
            else if (end < text.Length && text[end] is not ('\n' or '\r'))
                continue;
            else
                end = PastEnding(text, end);
            for (; first <= last; first++)
                holes[first] = holes[first] with { Start = start, End = end };
            first = last;
        }
    }

    private static bool IsSilent(string hole)
    {
        var code = hole.AsSpan().Trim();
        if (code.ContainsAny(';', '\n'))
            return false;
        foreach (var word in SilentWords)
        {
            if (StartsWithWord(code, word))
                return true;
        }

        return code is ['#', ..];
    }

    private static int PastBlanks(string text, int at) => text.Length - text.AsSpan(at).TrimStart(" \t").Length;

    private static int PastEnding(string text, int at) =>
        at
        + text.AsSpan(at) switch
        {
            ['\r', '\n', ..] => 2,
            ['\r' or '\n', ..] => 1,
            _ => 0,
        };

    /// <summary>A hole, and the stretch of the text that it stands for.</summary>
    public readonly record struct Found(int Start, int End, Piece Piece);
}
