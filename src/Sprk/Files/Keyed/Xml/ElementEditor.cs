namespace Sprk.Files;

/// <summary>Makes single changes to elements, each laid out like its neighbours.</summary>
internal sealed class ElementEditor(XmlStyle style)
{
    /// <summary>Adds an empty element after the last of its name, or else after the last child.</summary>
    public ElementNode AddChild(ElementNode parent, string name)
    {
        var sibling = parent.Named(name).LastOrDefault()?.Kept;
        var previous = sibling ?? parent.Children.Order.Last;
        var closer = sibling?.Tag.Closer is "/>" or " />" ? sibling.Tag.Closer : style.Closer;
        var child = new ElementNode(parent, new($"<{name}{closer}".AsMemory()), default, default);
        if (previous is not null)
            child.Lead = TakeLeadAfter(previous).AsMemory();
        else if (parent.Parent is not null)
            child.Lead = TakeFirstLead(parent).AsMemory();
        else
            parent.Tail = style.Ending.AsMemory();
        parent.Children.Insert(child, previous);
        NoteChange(child);
        return child;
    }

    public static void Remove(ElementNode element)
    {
        var parent = element.Parent!;
        var lead = element.Lead.Span;
        var following = element.Following.Span;
        var lineEnd = following.IndexOfAny('\r', '\n');
        if (element.Indent is not null && lineEnd >= 0 && Markup.IsBlank(following[..lineEnd]))
        {
            // Its line goes with it, and so does a blank line that would otherwise be doubled.
            following = following[lineEnd..];
            lead = lead.TrimEnd(" \t");
            lead = lead[..^(lead.EndsWith("\r\n") ? 2 : 1)];
            if (StartsWithBlankLine(following))
                lead = lead.TrimEnd("\r\n");
        }

        element.Following = string.Concat(lead, following).AsMemory();
        parent.Children.Remove(element);
        NoteChange(parent);
    }

    public static void RemoveAttribute(ElementNode element, string name)
    {
        var attribute = element.Tag.Find(name)!.Value;
        element.Tag = element.Tag.With(attribute.Start..attribute.End, "");
    }

    public void SetAttribute(ElementNode element, string name, string value)
    {
        var tag = element.Tag;
        if (tag.Find(name) is { } old)
            element.Tag = tag.With(old.Value, style.Fit(XmlEscapes.ForAttribute(value, tag.QuoteOf(old))));
        else
            AddAttribute(element, name, value);
        NoteChange(element);
    }

    /// <summary>Replaces the text of an element without children. Its comments stay, and CDATA stays CDATA.</summary>
    public void SetText(ElementNode element, string value)
    {
        if (element.Text == value)
            return;
        var comments = new StringBuilder();
        int? textAt = null;
        var hadCData = false;
        var rest = element.Tail.Span;
        while (!rest.IsEmpty)
        {
            var piece = rest[..Markup.Next(rest, out var kind)];
            hadCData |= kind == MarkupKind.CData;
            if (kind == MarkupKind.Aside)
                comments.Append(piece);
            else if (!Markup.IsBlank(piece))
                textAt ??= comments.Length;
            rest = rest[piece.Length..];
        }

        var fitsCData = !style.IsAsciiOnly || Ascii.IsValid(value);
        var written = hadCData && fitsCData ? XmlHoles.AsCData(value) : XmlEscapes.ForText(value);
        SetContent(element, comments.Insert(textAt ?? comments.Length, style.Fit(written)).ToString());
    }

    public static void SetContent(ElementNode element, string content)
    {
        element.ReplaceContent(content);
        NoteChange(element);
    }

    // A test can look at an element or at its children, so two lists may need to know.
    private static void NoteChange(ElementNode element)
    {
        element.Parent?.Children.NoteChange(element);
        element.Parent?.Parent?.Children.NoteChange(element.Parent);
    }

    private static bool StartsWithBlankLine(ReadOnlySpan<char> text)
    {
        var leadingSpaces = text[..^text.TrimStart(Markup.Spaces).Length];
        return leadingSpaces.Count('\n') > 1;
    }

    private void AddAttribute(ElementNode element, string name, string value)
    {
        var tag = element.Tag;
        var count = tag.Attributes().Count;

        // One attribute does not show how several are laid out, but the element before may.
        var sibling = element.Previous?.Name == element.Name ? element.Previous : null;
        var followsSibling = count < 2 && sibling is not null && sibling.Tag.Attributes().Count > count;
        var model = followsSibling ? sibling!.Tag : tag;
        var samples = model.Attributes();
        var space = " ";
        var quote = style.Quote;
        if (samples.Count > 0)
        {
            var sample = samples[Math.Min(count, samples.Count - 1)];
            quote = count > 0 ? tag.QuoteOf(tag.Attributes()[^1]) : model.QuoteOf(sample);
            if (model.SpaceBefore(sample).AsSpan().ContainsAny('\r', '\n'))
                space = model.SpaceBefore(sample);
        }

        var end = ^tag.Closer.Length;
        element.Tag = tag.With(end..end, $"{space}{name}={quote}{style.Fit(XmlEscapes.ForAttribute(value, quote))}{quote}");
    }

    // A comment at the end of the previous element's line stays on that line.
    private string TakeLeadAfter(ElementNode previous)
    {
        if (previous.Indent is not { } indent)
            return Markup.IsBlank(previous.Lead.Span) ? previous.Lead.ToString() : "";
        var following = previous.Following;
        var lineEnd = Math.Max(MarkedBlock.LengthToLeave(following.Span), Markup.EndOfLineWithoutContent(following.Span));
        previous.Following = following[lineEnd..];
        var isSetApart = previous.First is not null && StartsWithBlankLine(previous.Lead.Span);
        return following[..lineEnd].ToString() + (isSetApart ? style.Ending : "") + style.Ending + indent;
    }

    private string TakeFirstLead(ElementNode parent)
    {
        parent.EnsureEndTag();
        var content = parent.Tail.Span;
        if (style.IndentInside(parent) is not { } indent)
        {
            parent.Tail = default;
            return content.ToString();
        }

        var comments = content.TrimEnd(Markup.Spaces);
        var spaces = parent.Tail[comments.Length..];
        parent.Tail = spaces.Span.ContainsAny('\r', '\n') ? spaces : (style.Ending + parent.Indent).AsMemory();
        return string.Concat(comments, style.Ending, indent);
    }
}
