using Sprk.Diagnostics;

namespace Sprk.Files;

/// <summary>Turns text into XML's spelling of it, and back.</summary>
internal static class XmlEscapes
{
    // No XML has this character, so a value with an entity from the DTD equals no text.
    private const char UnknownEntity = '\uFFFF';

    /// <summary>Throws if the text has a character that XML has no way to write.</summary>
    public static void RequireWritable(string text)
    {
        for (var i = 0; i < text.Length; i++)
        {
            if (char.IsSurrogatePair(text, i))
                i++;
            else if (!System.Xml.XmlConvert.IsXmlChar(text[i]))
                throw new SprkException(Codes.BadXml, $"XML cannot hold the character U+{(int)text[i]:X4}");
        }
    }

    public static string ForText(string text) =>
        text.Replace("&", "&amp;").Replace("<", "&lt;").Replace(">", "&gt;").Replace("\r", "&#13;");

    public static string ForAttribute(string text, char quote)
    {
        var escaped = ForText(text).Replace("\n", "&#10;").Replace("\t", "&#9;");
        return quote == '"' ? escaped.Replace("\"", "&quot;") : escaped.Replace("'", "&apos;");
    }

    /// <summary>Writes every character outside ASCII as a reference.</summary>
    public static string ToAscii(string xml)
    {
        var result = new StringBuilder();
        foreach (var rune in xml.EnumerateRunes())
            result.Append(rune.IsAscii ? rune.ToString() : $"&#x{rune.Value:X};");
        return result.ToString();
    }

    public static string ReadAttribute(ReadOnlySpan<char> xml) =>
        Unescape(WithLineFeeds(xml).Replace('\n', ' ').Replace('\t', ' '));

    /// <summary>The text in content that has no elements.</summary>
    public static string ReadText(ReadOnlySpan<char> xml)
    {
        var result = new StringBuilder();
        while (!xml.IsEmpty)
        {
            var piece = xml[..Markup.Next(xml, out var kind)];
            if (kind == MarkupKind.Text)
                result.Append(Unescape(WithLineFeeds(piece)));
            else if (kind == MarkupKind.CData)
                result.Append(WithLineFeeds(piece[Markup.CDataStart.Length..^Markup.CDataEnd.Length]));
            xml = xml[piece.Length..];
        }

        return result.ToString();
    }

    private static string WithLineFeeds(ReadOnlySpan<char> xml) => xml.ToString().Replace("\r\n", "\n").Replace('\r', '\n');

    private static string Unescape(string xml)
    {
        if (!xml.Contains('&'))
            return xml;
        var parts = xml.Split('&');
        for (var i = 1; i < parts.Length; i++)
        {
            var end = parts[i].IndexOf(';');
            parts[i] = Referent(parts[i][..end]) + parts[i][(end + 1)..];
        }

        return string.Concat(parts);
    }

    private static string Referent(string name) =>
        name switch
        {
            "amp" => "&",
            "lt" => "<",
            "gt" => ">",
            "quot" => "\"",
            "apos" => "'",
            ['#', 'x', .. var hex] => char.ConvertFromUtf32(Convert.ToInt32(hex, 16)),
            ['#', .. var digits] => char.ConvertFromUtf32(int.Parse(digits, CultureInfo.InvariantCulture)),
            _ => UnknownEntity + name,
        };
}
