using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Sprk.Files;

/// <summary>An element as slices of the text that it was read from. Its content is split into children only when asked.</summary>
internal sealed class ElementNode(ElementNode? parent, StartTag tag, ReadOnlyMemory<char> content, ReadOnlyMemory<char> endTag)
{
    private ReadOnlyMemory<char> tail = content;
    private ReadOnlyMemory<char> endTag = endTag;
    private ChildList? children;
    private bool isSplit;
    private bool hasNewContent;

    /// <summary>Null for the node that stands for the whole file, and for a removed element.</summary>
    public ElementNode? Parent { get; set; } = parent;

    public ElementNode? Previous { get; set; }

    public ElementNode? Next { get; set; }

    /// <summary>The spaces, comments and text between the previous tag and this element.</summary>
    public ReadOnlyMemory<char> Lead { get; set; }

    public StartTag Tag { get; set; } = tag;

    /// <summary>Where it was in the file as that was read, or -1 if an edit made it.</summary>
    public int Offset { get; private init; } = -1;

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

    public ElementNode? First => Split()?.First;

    public ChildList Children => Split() ?? (children = new());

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

    public List<ElementNode> Named(string name) => Split()?.Named(name) ?? [];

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
        isSplit = false;
        hasNewContent = true;
    }

    /// <summary>Its XML, with what leads to it.</summary>
    public override string ToString() => string.Create(Measure(), this, (room, element) => element.CopyTo(ref room));

    private static void Copy(ReadOnlyMemory<char> slice, ref Span<char> room)
    {
        slice.Span.CopyTo(room);
        room = room[slice.Length..];
    }

    private int Measure()
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        var length = Lead.Length + Tag.Written.Length + tail.Length + endTag.Length;
        for (var child = children?.First; child is not null; child = child.Next)
            length += child.Measure();
        return length;
    }

    private void CopyTo(ref Span<char> room)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        Copy(Lead, ref room);
        Copy(Tag.Written, ref room);
        for (var child = children?.First; child is not null; child = child.Next)
            child.CopyTo(ref room);
        Copy(tail, ref room);
        Copy(endTag, ref room);
    }

    private ChildList? Split()
    {
        if (isSplit)
            return children;
        isSplit = true;
        var at = 0;
        while (at < tail.Length)
        {
            var length = Markup.Next(tail.Span[at..], out var kind);
            if (kind is MarkupKind.StartTag or MarkupKind.EmptyTag)
            {
                SplitOff(at, length);
                at = 0;
            }
            else
            {
                at += length;
            }
        }

        return children;
    }

    private void SplitOff(int start, int tagLength)
    {
        var childTag = new StartTag(tail.Slice(start, tagLength));
        var rest = tail[(start + tagLength)..];
        var contentLength = childTag.IsSelfClosing ? 0 : Markup.ContentLength(rest.Span);
        var endLength = childTag.IsSelfClosing ? 0 : Markup.Next(rest.Span[contentLength..], out _);
        MemoryMarshal.TryGetString(childTag.Written, out _, out var offset, out _);
        var child = new ElementNode(this, childTag, rest[..contentLength], rest.Slice(contentLength, endLength))
        {
            Lead = tail[..start],
            Offset = hasNewContent ? -1 : offset,
            hasNewContent = hasNewContent,
        };
        children ??= new();
        children.Insert(child, children.Last);
        tail = rest[(contentLength + endLength)..];
    }
}
