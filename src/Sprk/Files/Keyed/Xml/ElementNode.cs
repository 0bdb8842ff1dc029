using System.Runtime.CompilerServices;

namespace Sprk.Files;

/// <summary>An element as slices of the text that it was read from. Its content is split into children only when asked.</summary>
internal sealed class ElementNode(ElementNode? parent, StartTag tag, ReadOnlyMemory<char> content, ReadOnlyMemory<char> endTag)
{
    private ReadOnlyMemory<char> tail = content;
    private ReadOnlyMemory<char> endTag = endTag;
    private ChildList? children;

    /// <summary>Null for the node that stands for the whole file, and for a removed element.</summary>
    public ElementNode? Parent { get; set; } = parent;

    /// <summary>What its parent knows it by.</summary>
    public int Number { get; set; }

    /// <summary>The one node for this element that can be changed. A node that a search gives may be a copy to look at.</summary>
    public ElementNode Kept => Parent is null ? this : Parent.Kept.Children.Order.At(Number)!;

    public ElementNode? Previous => Parent?.Children.Order.Before(this);

    public ElementNode? Next => Parent?.Children.Order.After(this);

    /// <summary>The spaces, comments and text between the previous tag and this element.</summary>
    public ReadOnlyMemory<char> Lead { get; set; }

    public StartTag Tag { get; set; } = tag;

    /// <summary>Where it was in the file as that was read, or -1 if an edit made it.</summary>
    public int Offset { get; init; } = -1;

    /// <summary>Whether its content is text that an edit made.</summary>
    public bool HasNewContent { get; set; }

    public string Name => Tag.Name.ToString();

    /// <summary>What follows the last child, or the whole content if there is none.</summary>
    public ReadOnlyMemory<char> Tail
    {
        get
        {
            Split();
            return tail;
        }
        set
        {
            Split();
            tail = value;
        }
    }

    /// <summary>What stands between this element and the next tag.</summary>
    public ReadOnlyMemory<char> Following
    {
        get => Next?.Lead ?? Parent!.Tail;
        set
        {
            if (Next is null)
                Parent!.Tail = value;
            else
                Next.Lead = value;
        }
    }

    public ElementNode? First => Split()?.Order.First;

    public ChildList Children => Split() ?? (children = new(new(this, default, out _)));

    /// <summary>Its text, or null if it has child elements.</summary>
    public string? Text => First is null ? XmlEscapes.ReadText(tail.Span) : null;

    /// <summary>The spaces before it, or null if it does not start a line.</summary>
    public string? Indent
    {
        get
        {
            var before = Lead.Span.TrimEnd(" \t");
            if (before is [.., '\r' or '\n'])
                return Lead.Span[before.Length..].ToString();
            return Parent?.Parent is null ? "" : null;
        }
    }

    /// <summary>A node with no tags of its own, for a file or a block.</summary>
    public static ElementNode Around(string content) => new(null, default, content.AsMemory(), default);

    /// <summary>Its children of one name, to look at.</summary>
    public IEnumerable<ElementNode> Named(string name) => Split()?.Named(name) ?? [];

    public bool Declares(string prefix) =>
        prefix is "xml" or "xmlns" || (Parent is not null && (Tag.Find("xmlns:" + prefix) is not null || Parent.Declares(prefix)));

    /// <summary>Gives a self-closing element an end tag, so that it can have content.</summary>
    public void EnsureEndTag()
    {
        if (!Tag.IsSelfClosing)
            return;
        Tag = Tag.With(^Tag.Closer.Length.., ">");
        endTag = $"</{Name}>".AsMemory();
    }

    public void ReplaceContent(string content)
    {
        EnsureEndTag();
        tail = content.AsMemory();
        children = null;
        HasNewContent = true;
    }

    /// <summary>Its XML, with what leads to it.</summary>
    public override string ToString() => WriteTo(new()).Join();

    public TextPieces WriteTo(TextPieces pieces)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        pieces.Add(Lead).Add(Tag.Written);
        children?.Order.WriteTo(pieces);
        return pieces.Add(tail).Add(endTag);
    }

    private ChildList? Split()
    {
        // Most elements hold only text, and need no list.
        if (children is null && tail.Span.Contains('<'))
            children = new(new(this, tail, out tail));
        return children;
    }
}
