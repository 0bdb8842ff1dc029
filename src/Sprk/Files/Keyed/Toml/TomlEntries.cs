namespace Sprk.Files;

/// <summary>A header, a pair or an item of an array, with the space and comments around it.</summary>
internal sealed class TomlEntry
{
    public TomlEntry? Previous { get; set; }

    public TomlEntry? Next { get; set; }

    /// <summary>The line break, blank lines, comment lines and indentation before it.</summary>
    public string Lead { get; set; } = "";

    /// <summary>A whole header, or a key up to its value. An item has none.</summary>
    public string Head { get; set; } = "";

    /// <summary>The value, or the table that a header opens.</summary>
    public TomlNode Node { get; set; } = null!;

    /// <summary>The comma after it, with whatever is between the value and that comma.</summary>
    public string Comma { get; set; } = "";

    /// <summary>The space and comment that end its line.</summary>
    public string Tail { get; set; } = "";

    /// <summary>Where its value, or the header, was in the text that was read.</summary>
    public int Offset { get; set; }

    public bool IsRemoved { get; set; }

    public bool IsHeader => Head.StartsWith('[');

    public bool StartsLine => Lead.Contains('\n');

    public string Indent => Lead[(Lead.LastIndexOf('\n') + 1)..];

    public void Hold(TomlNode node)
    {
        Node = node;
        node.Entry = this;
    }
}

/// <summary>The entries of a file, an array or an inline table, in order. Written one after another, they are its text.</summary>
internal sealed class TomlEntries
{
    public TomlEntry? First { get; private set; }

    public TomlEntry? Last { get; private set; }

    /// <summary>The space and comments after the last entry.</summary>
    public string Closing { get; set; } = "";

    public static string TextOf(TomlNode value)
    {
        var text = new StringBuilder();
        Write(value, text);
        return text.ToString();
    }

    /// <summary>What is between an entry, or the start for null, and whatever follows it.</summary>
    public string GapAfter(TomlEntry? entry) => After(entry)?.Lead ?? Closing;

    public void SetGapAfter(TomlEntry? entry, string gap)
    {
        if (After(entry) is { } next)
            next.Lead = gap;
        else
            Closing = gap;
    }

    public TomlEntry? After(TomlEntry? entry) => entry is null ? First : entry.Next;

    public void Insert(TomlEntry? previous, TomlEntry entry)
    {
        var next = After(previous);
        Link(previous, entry);
        Link(entry, next);
    }

    /// <summary>The removed entry still points to its neighbours, so a search that starts from it can go on.</summary>
    public void Remove(TomlEntry entry)
    {
        Link(entry.Previous, entry.Next);
        entry.IsRemoved = true;
    }

    public void WriteTo(StringBuilder text)
    {
        for (var entry = First; entry is not null; entry = entry.Next)
        {
            text.Append(entry.Lead).Append(entry.Head);
            if (!entry.IsHeader)
                Write(entry.Node, text);
            text.Append(entry.Comma).Append(entry.Tail);
        }

        text.Append(Closing);
    }

    private static void Write(TomlNode value, StringBuilder text)
    {
        if (value is TomlLiteral literal)
        {
            text.Append(literal.Text);
            return;
        }

        text.Append(value is TomlTable ? '{' : '[');
        ((TomlContainer)value).Entries!.WriteTo(text);
        text.Append(value is TomlTable ? '}' : ']');
    }

    private void Link(TomlEntry? before, TomlEntry? after)
    {
        if (before is null)
            First = after;
        else
            before.Next = after;
        if (after is null)
            Last = before;
        else
            after.Previous = before;
    }
}
