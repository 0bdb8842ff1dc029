using Sprk.Diagnostics;

namespace Sprk.Files;

/// <summary>Puts the values of holes into a block of XML, each escaped for the place where it stands.</summary>
internal static class XmlHoles
{
    public static string Fill(string marked, HoleMarks marks)
    {
        var result = new StringBuilder();
        var at = 0;
        while (at < marked.Length)
        {
            var piece = marked.Substring(at, Markup.Next(marked.AsSpan(at), out var kind));
            result.Append(kind switch
            {
                MarkupKind.Text => marks.Restore(piece, (value, _) => InText(value)),
                MarkupKind.CData => InCData(marks.Restore(piece)),
                MarkupKind.Aside => InAside(marks.Restore(piece)),
                _ => marks.Restore(piece, (value, offset) => InTag(value, piece[..offset])),
            });
            at += piece.Length;
        }

        return result.ToString();
    }

    /// <summary>Throws unless a hole's value is a name, a part of one, or a number.</summary>
    public static string RequireName(string value)
    {
        if (value.Length > 0 && value.All(XmlSyntax.IsNameCharacter))
            return value;
        throw new SprkException(Codes.BadXml, $"a hole outside quotes must be a name or a number, and this one is '{value}'");
    }

    public static string AsCData(string text)
    {
        var inner = text.Replace("]]>", "]]]]><![CDATA[>").Replace("\r", "]]>&#13;<![CDATA[");
        return Markup.CDataStart + inner + Markup.CDataEnd;
    }

    // A line break is written as a reference, so that it is not taken for the block's layout.
    private static string InText(string value) => XmlEscapes.ForText(value).Replace("\n", "&#10;");

    private static string InCData(string section) =>
        section.EndsWith(Markup.CDataEnd, StringComparison.Ordinal)
            ? AsCData(section[Markup.CDataStart.Length..^Markup.CDataEnd.Length])
            : section;

    private static string InAside(string aside)
    {
        if (Markup.Next(aside, out _) < aside.Length)
            throw new SprkException(Codes.BadXml, "a hole's value would end the comment or instruction that it stands in");
        return aside;
    }

    private static string InTag(string value, string before)
    {
        char? quote = null;
        foreach (var character in before)
        {
            if (character == quote)
                quote = null;
            else if (character is '"' or '\'')
                quote ??= character;
        }

        return quote is null ? RequireName(value) : XmlEscapes.ForAttribute(value, quote.Value);
    }
}
