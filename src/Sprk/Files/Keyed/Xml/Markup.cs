namespace Sprk.Files;

internal enum MarkupKind
{
    Text,
    CData,

    /// <summary>A comment, a processing instruction or the DOCTYPE.</summary>
    Aside,

    StartTag,
    EmptyTag,
    EndTag,
}

/// <summary>Finds where the pieces of well-formed XML end, which <c>XmlReader</c> does not tell.</summary>
internal static class Markup
{
    public const string Spaces = " \t\r\n";
    public const string CDataStart = "<![CDATA[";
    public const string CDataEnd = "]]>";

    /// <summary>The length of the piece that a text starts with. One that is never closed takes the whole text.</summary>
    public static int Next(ReadOnlySpan<char> text, out MarkupKind kind)
    {
        kind = MarkupKind.Aside;
        if (text[0] != '<')
        {
            kind = MarkupKind.Text;
            var next = text.IndexOf('<');
            return next < 0 ? text.Length : next;
        }

        if (text.StartsWith("<!--"))
            return Through(text, "-->", 4);
        if (text.StartsWith("<?"))
            return Through(text, "?>", 2);
        if (text.StartsWith(CDataStart))
        {
            kind = MarkupKind.CData;
            return Through(text, CDataEnd, CDataStart.Length);
        }

        if (text.StartsWith("<!"))
            return DoctypeLength(text);
        var length = TagLength(text);
        if (text.StartsWith("</"))
            kind = MarkupKind.EndTag;
        else
            kind = text[..length].EndsWith("/>") ? MarkupKind.EmptyTag : MarkupKind.StartTag;
        return length;
    }

    /// <summary>The length of an element's content, given the text after its start tag.</summary>
    public static int ContentLength(ReadOnlySpan<char> text)
    {
        var depth = 0;
        var at = 0;
        while (true)
        {
            var length = Next(text[at..], out var kind);
            if (kind == MarkupKind.StartTag)
                depth++;
            else if (kind == MarkupKind.EndTag)
                depth--;
            if (depth < 0)
                return at;
            at += length;
        }
    }

    public static bool IsBlank(ReadOnlySpan<char> text) => text.TrimStart(Spaces).IsEmpty;

    /// <summary>Where the first line ends, if it has only spaces and comments; or else -1.</summary>
    public static int EndOfLineWithoutContent(ReadOnlySpan<char> text)
    {
        var at = 0;
        while (at < text.Length)
        {
            if (text[at] is '\r' or '\n')
                return at;
            if (text[at] is ' ' or '\t')
                at++;
            else if (text[at..].StartsWith("<!--"))
                at += Next(text[at..], out _);
            else
                return -1;
        }

        return -1;
    }

    private static int Through(ReadOnlySpan<char> text, string closer, int from)
    {
        var found = text[from..].IndexOf(closer);
        return found < 0 ? text.Length : from + found + closer.Length;
    }

    private static int TagLength(ReadOnlySpan<char> text)
    {
        var at = 1;
        while (at < text.Length && text[at] != '>')
            at = AfterCharacterOrQuoted(text, at);
        return Math.Min(at + 1, text.Length);
    }

    private static int DoctypeLength(ReadOnlySpan<char> text)
    {
        var isInSubset = false;
        var at = 2;
        while (at < text.Length && (isInSubset || text[at] != '>'))
        {
            if (text[at] is '[' or ']')
                isInSubset = text[at] == '[';
            var startsAside = text[at..].StartsWith("<!--") || text[at..].StartsWith("<?");
            at = startsAside ? at + Next(text[at..], out _) : AfterCharacterOrQuoted(text, at);
        }

        return Math.Min(at + 1, text.Length);
    }

    private static int AfterCharacterOrQuoted(ReadOnlySpan<char> text, int at) =>
        text[at] switch
        {
            '"' => Through(text, "\"", at + 1),
            '\'' => Through(text, "'", at + 1),
            _ => at + 1,
        };
}
