namespace Sprk.Files;

/// <summary>The habits of a file, for what is new in it and has no neighbour to follow.</summary>
internal sealed class XmlStyle
{
    public XmlStyle(string text, string ending)
    {
        Ending = ending;
        IsAsciiOnly = DeclaredEncoding(text) is { } name && !name.StartsWith("utf", StringComparison.OrdinalIgnoreCase);
        char? quote = null;
        string? closer = null;
        string? step = null;
        var at = 0;
        while (at < text.Length && (quote is null || closer is null || step is null))
        {
            var length = Markup.Next(text.AsSpan(at), out var kind);
            if (kind is MarkupKind.StartTag or MarkupKind.EmptyTag)
            {
                var tag = new StartTag(text.AsMemory(at, length));
                if (quote is null && tag.Attributes() is [var first, ..])
                    quote = tag.QuoteOf(first);
                if (kind == MarkupKind.EmptyTag)
                    closer ??= tag.Closer == "/>" ? "/>" : " />";
                var before = text.AsSpan(0, at).TrimEnd(" \t");
                if (before.Length < at && before is [.., '\r' or '\n'])
                    step ??= text[before.Length..at];
            }

            at += length;
        }

        Quote = quote ?? '"';
        Closer = closer ?? " />";
        Step = step ?? "  ";
    }

    public string Ending { get; }

    /// <summary>Whether the declaration names an encoding other than Unicode's, in which only ASCII is sure to fit.</summary>
    public bool IsAsciiOnly { get; }

    public char Quote { get; }

    public string Closer { get; }

    /// <summary>One level of indentation.</summary>
    public string Step { get; }

    /// <summary>Escaped text as this file can hold it.</summary>
    public string Fit(string xml) => (IsAsciiOnly ? XmlEscapes.ToAscii(xml) : xml).Replace("\n", Ending);

    /// <summary>The indentation of an element's children, or null if they share its line.</summary>
    public string? IndentInside(ElementNode element)
    {
        if (element.First is { } first)
            return first.Indent;
        if (element.Indent is not { } own)
            return null;
        var outer = element.Parent?.Parent is null ? null : element.Parent.Indent;
        var showsStep = outer is not null && own.Length > outer.Length && own.StartsWith(outer, StringComparison.Ordinal);
        return own + (showsStep ? own[outer!.Length..] : Step);
    }

    // The declaration is written like a tag with attributes.
    private static string? DeclaredEncoding(string text)
    {
        if (text is not ['<', '?', 'x', 'm', 'l', ' ' or '\t' or '\r' or '\n', ..])
            return null;
        var declaration = text[..text.IndexOf("?>", StringComparison.Ordinal)] + ">";
        return new StartTag(declaration.AsMemory()).ValueOf("encoding");
    }
}
