using System.Runtime.InteropServices;

namespace Sprk.Files;

/// <summary>The child elements of one element, in order. Each is a stretch of the content until it is asked for.</summary>
internal sealed class Siblings
{
    private const int None = -1;

    private readonly ElementNode parent;
    private readonly ReadOnlyMemory<char> content;
    private readonly ChunkedList<Slot> slots = new();

    // The children that were asked for or added, by the number of their slot.
    private readonly Dictionary<int, ElementNode> kept = [];
    private int first = None;
    private int last = None;

    /// <param name="parent">The element.</param>
    /// <param name="content">What stands between its tags.</param>
    /// <param name="tail">What follows the last child, or all of the content if there is none.</param>
    public Siblings(ElementNode parent, ReadOnlyMemory<char> content, out ReadOnlyMemory<char> tail)
    {
        this.parent = parent;
        this.content = content;
        var start = 0;
        var at = 0;
        while (at < content.Length)
        {
            at += Markup.Next(content.Span[at..], out var kind);
            if (kind is not (MarkupKind.StartTag or MarkupKind.EmptyTag))
                continue;
            if (kind == MarkupKind.StartTag)
            {
                at += Markup.ContentLength(content.Span[at..]);
                at += Markup.Next(content.Span[at..], out _);
            }

            Link(slots.Add(new(start, at)), after: last);
            start = at;
        }

        tail = content[start..];
    }

    public ElementNode? First => At(first);

    public ElementNode? Last => At(last);

    /// <summary>The children, to look at. To change one, take its <see cref="ElementNode.Kept"/>.</summary>
    public IEnumerable<ElementNode> Peeked => Numbers().Select(number => kept.GetValueOrDefault(number) ?? Read(number));

    public ElementNode? At(int number)
    {
        if (number == None)
            return null;
        if (!kept.TryGetValue(number, out var child))
            kept[number] = child = Read(number);
        return child;
    }

    public ElementNode? Before(ElementNode child) => At(slots[child.Number].Previous);

    public ElementNode? After(ElementNode child) => At(slots[child.Number].Next);

    public void Insert(ElementNode child, ElementNode? previous)
    {
        child.Number = slots.Add(default);
        kept[child.Number] = child;
        Link(child.Number, after: previous?.Number ?? None);
    }

    public void Remove(ElementNode child) => Join(slots[child.Number].Previous, slots[child.Number].Next);

    public void WriteTo(TextPieces pieces)
    {
        foreach (var number in Numbers())
        {
            if (kept.TryGetValue(number, out var child))
                child.WriteTo(pieces);
            else
                pieces.Add(content[slots[number].Start..slots[number].End]);
        }
    }

    private IEnumerable<int> Numbers()
    {
        for (var number = first; number != None; number = slots[number].Next)
            yield return number;
    }

    private ElementNode Read(int number)
    {
        var whole = content[slots[number].Start..slots[number].End];
        var at = 0;
        var length = Markup.Next(whole.Span, out var kind);
        while (kind is not (MarkupKind.StartTag or MarkupKind.EmptyTag))
        {
            at += length;
            length = Markup.Next(whole.Span[at..], out kind);
        }

        var tag = whole.Slice(at, length);
        var rest = whole[(at + length)..];
        var contentLength = Math.Max(0, rest.Span.LastIndexOf('<'));
        MemoryMarshal.TryGetString(tag, out _, out var offset, out _);
        return new(parent, new(tag), rest[..contentLength], rest[contentLength..])
        {
            Number = number,
            Lead = whole[..at],
            Offset = parent.HasNewContent ? -1 : offset,
            HasNewContent = parent.HasNewContent,
        };
    }

    private void Link(int number, int after)
    {
        Join(number, after == None ? first : slots[after].Next);
        Join(after, number);
    }

    private void Join(int left, int right)
    {
        if (left == None)
            first = right;
        else
            slots[left].Next = right;
        if (right == None)
            last = left;
        else
            slots[right].Previous = left;
    }

    /// <param name="Start">Where the child's lead starts in the content.</param>
    /// <param name="End">Where the child ends.</param>
    private record struct Slot(int Start, int End)
    {
        public int Previous { get; set; }

        public int Next { get; set; }
    }
}
