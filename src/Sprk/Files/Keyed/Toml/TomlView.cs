namespace Sprk.Files;

/// <summary>
/// The nodes and entries of an outline, each made when it is first asked for. Edits change these and never the outline, so what
/// has not been made is as the text has it.
/// </summary>
/// <param name="outline">The outline.</param>
/// <param name="origin">What turns an offset in its text into one in the file.</param>
internal sealed class TomlView(TomlOutline outline, int origin)
{
    private readonly Dictionary<int, TomlNode> nodes = [];
    private readonly Dictionary<int, TomlEntry> entries = [];

    public TomlOutline Outline => outline;

    private string Text => outline.Source.Text;

    public TomlNode NodeAt(int row)
    {
        if (nodes.TryGetValue(row, out var node))
            return node;
        var facts = outline.Rows[row];
        Range value = default;
        var entry = facts.Entry == TomlOutline.None ? null : ReadEntry(facts.Entry, out value);
        var spelling = facts.Key == TomlOutline.None ? null : outline.SpellingOf(row).ToString();
        node = outline.IsLiteral(row) ? new TomlLiteral(Text.AsMemory(value)) : ContainerAt(row, spelling);
        node.Parent = facts.Parent == TomlOutline.None ? null : (TomlContainer)NodeAt(facts.Parent);
        node.Name = spelling is null ? null : TomlCursor.NameOf(spelling).ToString();
        entry?.Hold(node);
        return nodes[row] = node;
    }

    /// <summary>A node to look at, which is not kept unless it was made before.</summary>
    public TomlNode Peek(int row) => nodes.GetValueOrDefault(row) ?? new TomlView(outline, origin).NodeAt(row);

    /// <summary>The entry of a number, or null past either end.</summary>
    public TomlEntry? EntryAt(int number)
    {
        if (number < 0 || number >= outline.Entries.Count)
            return null;
        NodeAt(outline.Entries[number].Row);
        return entries[number];
    }

    /// <summary>Writes the entries from a number on as the text has them, up to one that has been made, and returns that.</summary>
    public TomlEntry? WriteUntouched(int number, TextPieces pieces)
    {
        var end = number;
        while (end < outline.Entries.Count && !entries.ContainsKey(end))
            end++;
        pieces.Add(Text.AsMemory(StartOf(number)..StartOf(end)));
        return entries.GetValueOrDefault(end);
    }

    private int StartOf(int number) => number < outline.Entries.Count ? outline.Entries[number].Start : outline.Closing.Start.Value;

    private TomlContainer ContainerAt(int row, string? spelling)
    {
        var holder = outline.HolderOf(row);
        TomlContainer container = holder.IsArray
            ? new TomlArray(holder.Form) { Items = new(this, row) }
            : new TomlTable(holder.Form)
            {
                Members = new(this, row),
                FormOfTables = holder.FormOfTables,
                PairLink = new(this, holder.LastPair),
            };
        container.Spelling = spelling;
        container.HeaderLink = new(this, holder.LastHeader);
        if (outline.Rows[row].Parent == TomlOutline.None)
            container.Entries = new(new(this, 0), new(this, outline.Entries.Count - 1)) { Closing = Text[outline.Closing] };
        return container;
    }

    private TomlEntry ReadEntry(int number, out Range value)
    {
        var (start, row) = outline.Entries[number];
        var cursor = new TomlCursor(outline.Source, start);
        var isHeader = !outline.IsLiteral(row);
        var isItem = !isHeader && outline.Rows[row].Key == TomlOutline.None;
        var lead = cursor.TakeGap();
        var head = isItem ? default : cursor.TakeHead();
        var offset = isHeader ? head.Start.Value : cursor.At;
        value = isHeader ? default : cursor.TakeValue();
        var comma = outline.HolderOf(0).Form == TomlForm.Inline ? cursor.TakeComma() : default;
        return entries[number] = new()
        {
            PreviousLink = new(this, number - 1),
            NextLink = new(this, number + 1),
            Lead = Text[lead],
            Head = Text[head],
            Comma = Text[comma],
            Tail = Text[cursor.TakeTail()],
            Offset = origin + offset,
        };
    }
}
