using System.Buffers;
using System.Xml;
using Sprk.Diagnostics;

namespace Sprk.Files;

/// <summary>Checks that a text is well-formed XML. It never reads a DTD, and never expands an entity.</summary>
internal static class XmlSyntax
{
    private static readonly SearchValues<char> WordBreaks = SearchValues.Create("&;<>\"' \t\r\n");

    public static bool IsName(string text) => text.Split(':') is { Length: 1 or 2 } parts && Array.TrueForAll(parts, IsLocalName);

    public static bool IsNameCharacter(char character) => character == ':' || XmlConvert.IsNCNameChar(character);

    public static void CheckFile(Source source)
    {
        if (FindFault(WithOwnEntitiesMasked(source.Text), context: null) is not { } fault)
            return;
        var place = new SourceRange(source, 0, 0).Slice(fault.Offset, 1);
        throw new SprkException(Codes.BadXml, $"this is not XML: {fault.Reason}", place);
    }

    /// <summary>Checks what is to stand inside an element, where <paramref name="isDeclared"/> tells the known prefixes.</summary>
    public static void CheckContent(string text, SourceRange place, Func<string, bool> isDeclared)
    {
        var context = new XmlParserContext(null, new OuterPrefixes(isDeclared), null, XmlSpace.None);
        if (FindFault(text, context) is not { } fault)
            return;
        var line = new Source("block", text).LineOf(fault.Offset).Line;
        throw new SprkException(Codes.BadXml, $"line {line} of this block is not XML: {fault.Reason}", place);
    }

    private static bool IsLocalName(string text) =>
        text.Length > 0 && XmlConvert.IsStartNCNameChar(text[0]) && text.All(XmlConvert.IsNCNameChar);

    private static (int Offset, string Reason)? FindFault(string text, XmlParserContext? context)
    {
        var settings = new XmlReaderSettings
        {
            DtdProcessing = DtdProcessing.Ignore,
            XmlResolver = null,
            ConformanceLevel = context is null ? ConformanceLevel.Document : ConformanceLevel.Fragment,
        };
        var open = new Stack<string>();
        var hasRoot = false;
        try
        {
            using var reader = XmlReader.Create(new StringReader(text), settings, context);
            while (reader.Read())
            {
                if (reader.NodeType == XmlNodeType.XmlDeclaration && context is not null)
                    return (0, "a declaration cannot stand inside an element");
                hasRoot |= reader.NodeType == XmlNodeType.Element && context is null;
                if (reader.NodeType == XmlNodeType.EndElement)
                    open.Pop();
                else if (reader.NodeType == XmlNodeType.Element && !reader.IsEmptyElement)
                    open.Push(reader.Name);
            }

            return null;
        }
        catch (XmlException failure)
        {
            var offset = OffsetOf(text, failure);
            return (offset, Describe(text, offset, open.Count > 0 ? open.Peek() : null, hasRoot));
        }
    }

    private static int OffsetOf(string text, XmlException failure)
    {
        if (failure.LineNumber == 0)
            return text.Length;
        var start = 0;
        for (var line = 1; line < failure.LineNumber; line++)
        {
            start += text.AsSpan(start).IndexOfAny('\r', '\n') + 1;
            if (start > 0 && text.AsSpan(start - 1).StartsWith("\r\n"))
                start++;
        }

        return Math.Clamp(start + failure.LinePosition - 1, 0, text.Length);
    }

    private static string Describe(string text, int offset, string? open, bool hasRoot)
    {
        var before = text.AsSpan(0, offset);
        if (before.EndsWith("</"))
            return open is null ? "this end tag closes nothing" : $"</{open}> is needed here";
        if (hasRoot && open is null)
            return "only comments may follow the root element";
        if (offset == text.Length)
            return open is null ? "it ends before an element is complete" : $"<{open}> is never closed";
        var wordStart = before.LastIndexOfAny(WordBreaks);
        if (wordStart >= 0 && text[wordStart] == '&')
            return "'&' starts no known reference; write it as &amp;";
        var name = string.Concat(text.Skip(offset).TakeWhile(IsNameCharacter));
        var tag = before[(before.LastIndexOf('<') + 1)..];
        var isAttribute = IsName(name) && tag is [.., ' ' or '\t' or '\r' or '\n'];
        if (isAttribute && tag.Contains(name + "=", StringComparison.Ordinal))
            return $"the attribute '{name}' is given twice";
        if (before.EndsWith("="))
            return "an attribute's value needs quotes";
        if (IsName(name) && name.Split(':') is [var prefix, _])
            return $"the prefix '{prefix}' is not declared";
        if (char.IsControl(text[offset]) || char.IsSurrogate(text[offset]))
            return $"the character U+{(int)text[offset]:X4} cannot stand here";
        return $"'{(name.Length > 0 ? name : text[offset])}' cannot stand here";
    }

    // Only the DTD knows the file's own entities, so references to them are checked as plain text of the same length.
    private static string WithOwnEntitiesMasked(string text)
    {
        var at = 0;
        while (at < text.Length && !text.AsSpan(at).StartsWith("<!DOCTYPE"))
        {
            at += Markup.Next(text.AsSpan(at), out var kind);
            if (kind is not (MarkupKind.Text or MarkupKind.Aside))
                return text;
        }

        if (at == text.Length)
            return text;
        var doctypeEnd = at + Markup.Next(text.AsSpan(at), out _);
        var masked = text.ToCharArray();
        for (var start = text.IndexOf('&', doctypeEnd); start >= 0; start = text.IndexOf('&', start + 1))
        {
            var end = start + 1;
            while (end < text.Length && IsNameCharacter(text[end]))
                end++;
            if (end > start + 1 && text.AsSpan(end).StartsWith(";"))
                masked[start] = '_';
        }

        return new(masked);
    }

    private sealed class OuterPrefixes(Func<string, bool> isDeclared) : XmlNamespaceManager(new NameTable())
    {
        public override string? LookupNamespace(string prefix) =>
            base.LookupNamespace(prefix) ?? (isDeclared(prefix) ? NameTable!.Add("outer:" + prefix) : null);
    }
}
