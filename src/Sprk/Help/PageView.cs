using Sprk.Diagnostics;

namespace Sprk.Help;

/// <summary>Prints a page.</summary>
/// <param name="Width">The width to wrap descriptions to, or null to leave them.</param>
/// <param name="Colour">Whether options are coloured.</param>
internal sealed record PageView(int? Width, bool Colour)
{
    private const int NarrowestDescription = 20;
    private const int ColumnBelow = 8;

    public string Show(IReadOnlyList<PageLine> lines)
    {
        var column = 0;
        foreach (var line in lines)
        {
            if (line.Head is not null)
                column = Math.Max(column, line.Indent + Cells.Width(HeadOf(line)) + 2);
        }

        var page = new StringBuilder();
        var isBlankDue = false;
        foreach (var line in lines)
        {
            // The Sprkfile may be untrusted. Control characters are replaced even in a pipe, which often leads to a pager.
            var text = ControlCharacters.Replace(line.Text);
            if (line.Head is null && string.IsNullOrWhiteSpace(text))
            {
                isBlankDue = page.Length > 0;
                continue;
            }

            if (isBlankDue)
                page.Append('\n');
            isBlankDue = false;
            if (line.Head is null)
                AddProse(page, text);
            else
                AddOption(page, line, text, column);
        }

        return page.ToString();
    }

    // A line that is too long breaks between words, and goes on at its own indentation.
    private void AddProse(StringBuilder page, string text)
    {
        foreach (var line in text.Split('\n'))
        {
            var words = line.TrimStart(' ');
            var indent = line.Length - words.Length;
            var parts = Width is { } width ? Wrap(words, width - indent) : [words];
            foreach (var part in parts)
                page.Append(' ', indent).Append(part).Append('\n');
        }
    }

    private void AddOption(StringBuilder page, PageLine option, string description, int column)
    {
        var head = HeadOf(option);
        page.Append(' ', option.Indent).Append(Tint.Cyan.Paint(head, Colour));
        var at = option.Indent + Cells.Width(head);
        var isTooNarrow = Width - column < NarrowestDescription;
        if (isTooNarrow && column > ColumnBelow && description.Length > 0)
        {
            // The description does not fit beside the option, so it goes below it.
            page.Append('\n');
            at = 0;
            column = ColumnBelow;
        }

        foreach (var line in description.Split('\n'))
        {
            var parts = Width is { } width ? Wrap(line, width - column) : [line];
            foreach (var part in parts)
            {
                if (part.Length > 0)
                    page.Append(' ', column - at).Append(part);
                page.Append('\n');
                at = 0;
            }
        }
    }

    private static string HeadOf(PageLine line) => ControlCharacters.Replace(line.Head!);

    private static List<string> Wrap(string line, int room)
    {
        List<string> parts = [];
        while (Cells.Width(line) > room)
        {
            var cut = BreakPoint(line, room);
            if (cut == 0)
                break;
            parts.Add(line[..cut].TrimEnd());
            line = line[cut..].TrimStart();
        }

        return [.. parts, line];
    }

    /// <summary>
    /// Where to break a line: before the last space or wide character that fits, or else before the first one that does not.
    /// Returns 0 if there is none.
    /// </summary>
    private static int BreakPoint(string line, int room)
    {
        var cut = 0;
        var width = 0;
        var at = 0;
        while (at < line.Length && (width <= room || cut == 0))
        {
            var length = StringInfo.GetNextTextElementLength(line, at);
            var cells = Cells.Width(line.AsSpan(at, length));
            var canBreakHere = line[at] == ' ' || cells == 2;
            if (canBreakHere && !line.AsSpan(0, at).IsWhiteSpace())
                cut = at;
            at += length;
            width += cells;
        }

        return cut;
    }
}
