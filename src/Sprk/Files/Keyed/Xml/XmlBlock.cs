using System.Runtime.CompilerServices;
using Sprk.Diagnostics;

namespace Sprk.Files;

/// <summary>A block of XML that is to be the content of an element.</summary>
internal sealed class XmlBlock
{
    private readonly string text;

    /// <summary>Takes the block, and puts before it each child that the step tests and the block lacks.</summary>
    public XmlBlock(WrittenValue value, PathStep step, XmlStyle style, Func<string, bool> isDeclared)
    {
        XmlSyntax.CheckContent(value.Text, value.Place, isDeclared);
        text = value.Text.AsSpan().Trim(Markup.Spaces).ToString();
        var given = ElementNode.Around(text);
        foreach (var test in Enumerable.Reverse(step.Tests))
        {
            if (test.Kind is not (TestKind.Child or TestKind.OwnText) || test.Accepts(given))
                continue;
            if (test.Kind == TestKind.OwnText || given.Named(test.Name).Any())
                throw new SprkException(Codes.BadXml, $"this block contradicts the XPath's '{test.Value}'", value.Place);
            text = $"<{test.Name}>{XmlEscapes.ForText(test.Value)}</{test.Name}>\n{text}";
        }

        if (style.IsAsciiOnly)
            text = ToAscii(text, value.Place);
    }

    /// <summary>Whether an element has this content, whatever its layout, comments and order of attributes.</summary>
    public bool IsContentOf(ElementNode element) => HaveSameContent(ElementNode.Around(text), element);

    /// <summary>The block with the file's indentation and line endings. Text is left as it is.</summary>
    public string LayOut(ElementNode element, XmlStyle style)
    {
        var block = ElementNode.Around(text);
        if (HasText(block) || style.IndentInside(element) is not { } indent)
            return text.Replace("\n", style.Ending);
        IndentChildren(block, indent, indent, style.Step);
        return $"\n{indent}{block}\n{element.Indent}".Replace("\n", style.Ending);
    }

    private static bool HasText(ElementNode element)
    {
        for (var child = element.First; child is not null; child = child.Next)
        {
            if (!Markup.IsBlank(XmlEscapes.ReadText(child.Lead.Span)))
                return true;
        }

        return !Markup.IsBlank(XmlEscapes.ReadText(element.Tail.Span));
    }

    private static void IndentChildren(ElementNode element, string inner, string outer, string step)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        for (var child = element.First; child is not null; child = child.Next)
        {
            child.Lead = Indented(child.Lead, inner, inner);
            foreach (var attribute in Enumerable.Reverse(child.Tag.Attributes()))
            {
                if (child.Tag.SpaceBefore(attribute).Contains('\n'))
                    child.Tag = child.Tag.With(attribute.Start..attribute.Name.Start, "\n" + inner + step);
            }

            if (child.First is not null && !HasText(child) && child.Tag.ValueOf("xml:space") != "preserve")
                IndentChildren(child, inner + step, inner, step);
        }

        element.Tail = Indented(element.Tail, inner, outer);
    }

    // The last line of a gap leads to a tag; the others are comments, or blank.
    private static ReadOnlyMemory<char> Indented(ReadOnlyMemory<char> gap, string indent, string lastIndent)
    {
        var lines = gap.ToString().Split('\n');
        for (var i = 1; i < lines.Length; i++)
        {
            var line = lines[i].TrimStart(' ', '\t');
            if (line.Length > 0)
                lines[i] = indent + line;
            else
                lines[i] = i == lines.Length - 1 ? lastIndent : "";
        }

        return string.Join('\n', lines).AsMemory();
    }

    private static bool HaveSameContent(ElementNode left, ElementNode right)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        if (left.First is null || right.First is null)
            return left.Text == right.Text || (left.Parent is null && IsEmpty(left) && IsEmpty(right));
        var one = left.First;
        var other = right.First;
        while (one is not null && other is not null)
        {
            if (!IsSameGap(one.Lead, other.Lead) || !IsSameTag(one.Tag, other.Tag) || !HaveSameContent(one, other))
                return false;
            one = one.Next;
            other = other.Next;
        }

        return one is null && other is null && IsSameGap(left.Tail, right.Tail);
    }

    private static bool IsEmpty(ElementNode element) => element.Text is { } own && Markup.IsBlank(own);

    private static bool IsSameGap(ReadOnlyMemory<char> left, ReadOnlyMemory<char> right)
    {
        var one = XmlEscapes.ReadText(left.Span);
        var other = XmlEscapes.ReadText(right.Span);
        return one == other || (Markup.IsBlank(one) && Markup.IsBlank(other));
    }

    private static bool IsSameTag(StartTag left, StartTag right)
    {
        var attributes = left.Attributes();
        return left.Name.SequenceEqual(right.Name)
            && attributes.Count == right.Attributes().Count
            && attributes.TrueForAll(attribute => left.ValueOf(attribute) == right.ValueOf(left.NameOf(attribute)));
    }

    private static string ToAscii(string xml, SourceRange place)
    {
        var rest = xml.AsSpan();
        while (!rest.IsEmpty)
        {
            var piece = rest[..Markup.Next(rest, out var kind)];
            if (kind is MarkupKind.CData or MarkupKind.Aside && !Ascii.IsValid(piece))
                throw new SprkException(Codes.Encoding, "in this file's encoding, a new comment or CDATA must be ASCII", place);
            rest = rest[piece.Length..];
        }

        var escaped = XmlEscapes.ToAscii(xml);
        XmlSyntax.CheckContent(escaped, place, _ => true);
        return escaped;
    }
}
