using System.Buffers;

namespace Sprk.Files;

/// <summary>Where an attribute is in its tag, from the spaces before its name to its closing quote.</summary>
internal readonly record struct AttributeRange(int Start, Range Name, Range Value)
{
    public int End => Value.End.Value + 1;
}

/// <summary>A well-formed start tag, as it is written.</summary>
internal readonly record struct StartTag(ReadOnlyMemory<char> Written)
{
    private static readonly SearchValues<char> NameEnds = SearchValues.Create(" \t\r\n/>");

    public ReadOnlySpan<char> Name => Span[1..Span.IndexOfAny(NameEnds)];

    public bool IsSelfClosing => Span.EndsWith("/>");

    /// <summary>What follows the last attribute, such as <c>" /&gt;"</c>.</summary>
    public string Closer => Span[Span[..^(IsSelfClosing ? 2 : 1)].TrimEnd(Markup.Spaces).Length..].ToString();

    private ReadOnlySpan<char> Span => Written.Span;

    public List<AttributeRange> Attributes()
    {
        List<AttributeRange> attributes = [];
        for (var next = AttributeAt(Name.Length + 1); next is { } attribute; next = AttributeAt(attribute.End))
            attributes.Add(attribute);
        return attributes;
    }

    public AttributeRange? Find(string name)
    {
        var next = AttributeAt(Name.Length + 1);
        while (next is { } attribute && !Span[attribute.Name].SequenceEqual(name))
            next = AttributeAt(attribute.End);
        return next;
    }

    public string? ValueOf(string name) => Find(name) is { } attribute ? ValueOf(attribute) : null;

    public string ValueOf(AttributeRange attribute) => XmlEscapes.ReadAttribute(Span[attribute.Value]);

    public string NameOf(AttributeRange attribute) => Span[attribute.Name].ToString();

    public char QuoteOf(AttributeRange attribute) => Span[attribute.End - 1];

    public string SpaceBefore(AttributeRange attribute) => Span[attribute.Start..attribute.Name.Start].ToString();

    public StartTag With(Range range, string text) => new(string.Concat(Span[..range.Start], text, Span[range.End..]).AsMemory());

    private AttributeRange? AttributeAt(int start)
    {
        var nameStart = Span.Length - Span[start..].TrimStart(Markup.Spaces).Length;
        if (Span[nameStart] is '/' or '>')
            return null;
        var nameEnd = nameStart + Span[nameStart..].IndexOfAny(" \t\r\n=");
        var valueStart = nameEnd + Span[nameEnd..].IndexOfAny('"', '\'') + 1;
        var valueEnd = valueStart + Span[valueStart..].IndexOf(Span[valueStart - 1]);
        return new(start, nameStart..nameEnd, valueStart..valueEnd);
    }
}
