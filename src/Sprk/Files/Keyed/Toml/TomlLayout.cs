namespace Sprk.Files;

/// <summary>Finds the place for each new pair and header of a file, and takes lines out of it.</summary>
internal sealed class TomlLayout(TomlTable root, TomlStyle style)
{
    private readonly TomlEntries lines = root.Entries!;

    /// <summary>The table whose header or braces hold a table's pairs. Only dotted keys lie between the two.</summary>
    public static TomlTable HomeOf(TomlTable table) => table.Form == TomlForm.Dotted ? HomeOf((TomlTable)table.Parent!) : table;

    /// <summary>Adds a pair after the last one of its table, with the comments that it has in its block.</summary>
    public void AddPair(TomlTable table, string name, TomlNode value)
    {
        var home = HomeOf(table);
        if (home.Form == TomlForm.Implied)
            GiveHeader(home);
        var neighbour = NearestPair(table);
        var key = DottedPrefix(table) + style.Key(name, neighbour);
        var entry = new TomlEntry { Head = style.Head(key, neighbour), Offset = home.Entry?.Offset ?? 0 };
        entry.Hold(style.Write(value, neighbour?.Node));
        for (var owner = table; ; owner = (TomlTable)owner.Parent!)
        {
            if (LastPairOf(owner) is not { } last || last == neighbour)
                owner.LastPair = entry;
            if (owner == home)
                break;
        }

        table.Put(name, entry.Node);
        if (home.Form == TomlForm.Inline)
        {
            TomlInlineLayout.Insert(home, neighbour, entry, style);
            return;
        }

        var previous = neighbour ?? home.Entry;
        var indent = neighbour?.Indent ?? (previous is null ? "" : previous.Indent + style.PairIndent);
        Dress(entry, value, indent);
        if (previous is null)
            InsertAbove(lines.First, entry);
        else
            lines.InsertBelow(previous, entry);
    }

    /// <summary>Writes the header of a new table after all that its nearest kin hold.</summary>
    public void AddHeader(TomlTable table, TomlNode value)
    {
        TomlEntry? kin = null;
        for (var container = table.Parent; container is not null && kin is null; container = container.Parent)
            kin = LastHeaderOf(container);
        var previous = LastPairOf((TomlTable?)kin?.Node ?? root) ?? kin;
        var entry = HeaderOf(table, kin);
        Dress(entry, value, IndentBeside(kin, table));
        for (TomlContainer? container = table; container is not null; container = container.Parent)
        {
            if (LastHeaderOf(container) is not { } last || last == kin)
                container.LastHeader = entry;
        }

        if (previous is null)
        {
            InsertAbove(null, entry);
            return;
        }

        var gap = lines.GapAfter(previous);
        var comments = previous.Next is null ? TomlGaps.Comments(gap) : TomlGaps.Trailing(gap);
        comments = gap[..Math.Max(comments.Length, MarkedBlock.LengthToLeave(gap))];
        lines.SetGapAfter(previous, gap[comments.Length..]);
        entry.Lead = comments + (style.SeparatesTables ? style.Ending : "") + entry.Lead;
        lines.Insert(previous, entry);
    }

    /// <summary>Writes the comments that end a block below the table that was made from it.</summary>
    public void AddClosingComments(TomlTable table, string closing)
    {
        if (LastHeaderOf(table) is not { } header)
            return;
        var last = LastPairOf((TomlTable)header.Node) ?? header;
        lines.SetGapAfter(last, TomlGaps.Moved(closing, style.Ending + last.Indent) + lines.GapAfter(last));
    }

    /// <summary>Takes out every entry of a node, wherever in the file they are. Comments on lines of their own stay.</summary>
    public void Erase(TomlNode node)
    {
        if (node is TomlContainer { Form: not TomlForm.Inline } container)
        {
            foreach (var child in container.Children)
                Erase(child);
        }

        if (node.Entry is not { } entry)
            return;
        var holder = node.Parent!;
        while (holder.Entries is null)
            holder = holder.Parent!;
        if (holder == root)
            RemoveLine(entry);
        else
            TomlInlineLayout.Remove(holder.Entries, entry);
    }

    private static TomlEntry? LastPairOf(TomlTable table)
    {
        var home = HomeOf(table);
        var entry = table.LastPair;
        while (entry is { IsHeader: false } && (entry.IsRemoved || !entry.Node.IsWithin(table)))
            entry = entry.Previous;
        var isOwn = entry is { IsHeader: false } && HomeOf((TomlTable)entry.Node.Parent!) == home;
        table.LastPair = isOwn ? entry : null;
        return table.LastPair;
    }

    private static TomlEntry? LastHeaderOf(TomlContainer container)
    {
        var entry = container.LastHeader;
        while (entry is not null && (entry.IsRemoved || !entry.IsHeader || !entry.Node.IsWithin(container)))
            entry = entry.Previous;
        container.LastHeader = entry;
        return entry;
    }

    private static TomlEntry? NearestPair(TomlTable table) =>
        LastPairOf(table) ?? (table.Form == TomlForm.Dotted ? NearestPair((TomlTable)table.Parent!) : null);

    private static string DottedPrefix(TomlTable table) =>
        table.Form == TomlForm.Dotted ? $"{DottedPrefix((TomlTable)table.Parent!)}{table.Spelling}." : "";

    private static List<string> KeysOf(TomlContainer container)
    {
        var keys = container.Parent is null ? [] : KeysOf(container.Parent);
        if (container.Spelling is { } key)
            keys.Add(key);
        return keys;
    }

    // A file that indents a table under its parent shows that in the header of a sibling.
    private static string IndentBeside(TomlEntry? kin, TomlTable table)
    {
        var depth = KeysOf(table).Count;
        for (var node = (TomlContainer?)kin?.Node; node is not null; node = node.Parent)
        {
            if (node.Entry is { } header && KeysOf(node).Count <= depth)
                return header.Indent;
        }

        return "";
    }

    private static TomlEntry HeaderOf(TomlTable table, TomlEntry? kin)
    {
        var padding = kin is not null && kin.Head.TrimStart('[').StartsWith(' ') ? " " : "";
        var head = $"[{padding}{string.Join('.', KeysOf(table))}{padding}]";
        var entry = new TomlEntry { Head = table.Parent is TomlArray ? $"[{head}]" : head, Offset = kin?.Offset ?? 0 };
        table.Form = TomlForm.Section;
        entry.Hold(table);
        return entry;
    }

    // A table that was only implied needs a header before it can have a pair. That goes above the tables in it.
    private void GiveHeader(TomlTable table)
    {
        var first = FirstHeaderOf(table);
        var entry = HeaderOf(table, first);
        entry.Lead = style.Ending + first.Indent;
        InsertAbove(first, entry);
    }

    private static TomlEntry FirstHeaderOf(TomlContainer container) =>
        container.Entry ?? FirstHeaderOf(container.Children.OfType<TomlContainer>().First());

    private void Dress(TomlEntry entry, TomlNode value, string indent)
    {
        var lineStart = style.Ending + indent;
        entry.Lead = TomlGaps.Moved(value.Entry?.Lead ?? "", lineStart) + lineStart;
        entry.Tail = value.Entry?.Tail ?? "";
    }

    // The entry goes above a header and the comments about it, or for null into a file that has only comments.
    private void InsertAbove(TomlEntry? header, TomlEntry entry)
    {
        var previous = header?.Previous;
        var gap = lines.GapAfter(previous);
        var comments = header is null ? TomlGaps.Comments(gap) : TomlGaps.Detached(gap);
        var rest = gap[comments.Length..];
        var followsText = comments.Length > 0 || (previous is not null && style.SeparatesTables);
        entry.Lead = comments + (followsText ? style.Ending : "") + entry.Lead;
        var needsBlank = header is not null && style.SeparatesTables && !TomlGaps.StartsBlank(rest);
        lines.SetGapAfter(previous, needsBlank ? style.Ending + rest : rest);
        lines.Insert(previous, entry);
    }

    private void RemoveLine(TomlEntry entry)
    {
        var gap = lines.GapAfter(entry);
        var endsGroup = entry.Next is null || TomlGaps.StartsBlank(gap);
        var kept = endsGroup ? TomlGaps.Comments(entry.Lead) : string.Concat(TomlGaps.WholeLines(entry.Lead));
        if (entry.Previous is null && kept.Length == 0 && TomlGaps.StartsBlank(gap))
            gap = gap[TomlGaps.WholeLines(gap)[0].Length..];
        lines.Remove(entry);
        lines.SetGapAfter(entry.Previous, kept + gap);
    }
}
