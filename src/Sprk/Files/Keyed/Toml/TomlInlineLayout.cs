namespace Sprk.Files;

/// <summary>Puts entries into arrays and inline tables and takes them out, minding commas, comments and line breaks.</summary>
internal static class TomlInlineLayout
{
    public static void Insert(TomlContainer container, TomlEntry? previous, TomlEntry entry, TomlStyle style)
    {
        var entries = container.Entries!;
        var next = entries.After(previous);
        if (previous is null && next is null)
        {
            LeadOnly(container, entry, style);
        }
        else if (previous is null)
        {
            entry.Lead = next!.StartsLine ? style.Ending + next.Indent : next.Lead;
            entry.Comma = ",";
            if (!next.StartsLine)
                next.Lead = next.Next is { StartsLine: false } second ? second.Lead : " ";
        }
        else
        {
            entry.Lead = LeadAfter(previous, style);
            entry.Comma = previous.Comma.Length > 0 ? "," : "";
            if (previous.Comma.Length == 0)
                previous.Comma = ",";
        }

        if (previous is not null && entry.StartsLine)
            entries.InsertBelow(previous, entry);
        else
            entries.Insert(previous, entry);
    }

    public static void Remove(TomlEntries entries, TomlEntry entry)
    {
        var previous = entry.Previous;
        var gap = entries.GapAfter(entry);
        var endsLine = gap.Contains('\n');
        entries.Remove(entry);
        if (entry.Next is null && entry.Comma.Length == 0 && previous is { Comma: "," })
            previous.Comma = "";

        // A comment after several entries on one line is not about this one alone.
        if (!entry.StartsLine && previous is not null && entry.Tail.Length > 0)
            previous.Tail = entry.Tail;
        if (endsLine)
            gap = string.Concat(TomlGaps.WholeLines(entry.Lead)) + gap;
        else if (entry.Next is not null)
            gap = entry.Lead;
        else if (entry.StartsLine && (entry.Lead.Contains('#') || previous?.Tail.Length > 0))
            gap = entry.Lead;
        var isEmpty = entries.First is null && !gap.Contains('#');
        entries.SetGapAfter(previous, isEmpty ? "" : gap);
    }

    private static void LeadOnly(TomlContainer container, TomlEntry entry, TomlStyle style)
    {
        var entries = container.Entries!;
        var closing = entries.Closing;
        if (!closing.Contains('\n'))
        {
            entry.Lead = container is TomlTable ? style.Padding : "";
            entries.Closing = entry.Lead;
            return;
        }

        var comments = TomlGaps.Comments(closing);
        var indent = closing[(closing.LastIndexOf('\n') + 1)..];
        entry.Lead = comments + style.Ending + indent + style.Step;
        entry.Comma = ",";
        entries.Closing = closing[comments.Length..];
    }

    private static string LeadAfter(TomlEntry previous, TomlStyle style)
    {
        if (previous.StartsLine)
            return style.Ending + previous.Indent;
        if (previous.Tail.Length == 0)
            return previous.Previous is null ? " " : previous.Lead;

        // A comment ends the line, so the new entry needs one of its own.
        var first = previous;
        while (first is { StartsLine: false })
            first = first.Previous;
        return style.Ending + (first?.Indent ?? style.Step);
    }
}
