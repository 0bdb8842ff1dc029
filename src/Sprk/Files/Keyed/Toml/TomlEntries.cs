namespace Sprk.Files;

/// <summary>A header, a pair or an item of an array, with the space and comments around it.</summary>
internal sealed class TomlEntry
{
    public TomlLink PreviousLink { get; set; }

    public TomlLink NextLink { get; set; }

    public TomlEntry? Previous => PreviousLink.Entry;

    public TomlEntry? Next => NextLink.Entry;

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
internal sealed class TomlEntries(TomlLink first, TomlLink last)
{
    public TomlEntry? First => first.Entry;

    public TomlEntry? Last => last.Entry;

    /// <summary>The space and comments after the last entry.</summary>
    public string Closing { get; set; } = "";

    public static string TextOf(TomlNode value) => Write(value, new()).Join();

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

    /// <summary>Inserts an entry that starts a line, below the closing marker of a block that ends with the one before.</summary>
    public void InsertBelow(TomlEntry previous, TomlEntry entry)
    {
        var gap = GapAfter(previous);
        var length = MarkedBlock.LengthToLeave(gap);
        entry.Lead = gap[..length] + entry.Lead;
        SetGapAfter(previous, gap[length..]);
        Insert(previous, entry);
    }

    /// <summary>The removed entry still points to its neighbours, so a search that starts from it can go on.</summary>
    public void Remove(TomlEntry entry)
    {
        Link(entry.Previous, entry.Next);
        entry.IsRemoved = true;
    }

    public TextPieces WriteTo(TextPieces pieces)
    {
        for (var entry = first.WriteUntouched(pieces); entry is not null; entry = entry.NextLink.WriteUntouched(pieces))
        {
            pieces.Add(entry.Lead).Add(entry.Head);
            if (!entry.IsHeader)
                Write(entry.Node, pieces);
            pieces.Add(entry.Comma).Add(entry.Tail);
        }

        return pieces.Add(Closing);
    }

    private static TextPieces Write(TomlNode value, TextPieces pieces)
    {
        if (value is TomlLiteral literal)
            return pieces.Add(literal.Written);
        pieces.Add(value is TomlTable ? "{" : "[");
        ((TomlContainer)value).Entries!.WriteTo(pieces);
        return pieces.Add(value is TomlTable ? "}" : "]");
    }

    private void Link(TomlEntry? before, TomlEntry? after)
    {
        if (before is null)
            first = new(after);
        else
            before.NextLink = new(after);
        if (after is null)
            last = new(before);
        else
            after.PreviousLink = new(before);
    }
}
