using Sprk.Diagnostics;
using Sprk.Text;

namespace Sprk.Help;

/// <summary>Prints a page.</summary>
/// <param name="Width">The width to wrap descriptions to, or null to leave them.</param>
/// <param name="Colour">Whether options are coloured.</param>
internal sealed record PageView(int? Width, bool Colour)
{
    private const int NarrowestDescription = 12;
    private const int ColumnBelow = 8;

    public string Show(IReadOnlyList<PageLine> lines)
    {
        var column = 0;
        foreach (var line in lines)
            column = line.Option is null
                ? column
                : Math.Max(column, line.Option.Indent + Cells.Width(HeadOf(line.Option)) + 2);
        var page = new StringBuilder();
        var isBlankDue = false;
        foreach (var (option, written) in lines)
        {
            // A page is shown before its Sprkfile is trusted, and often through a pager, so not even a pipe gets these.
            var text = ControlCharacters.Replace(written);
            if (option is null && string.IsNullOrWhiteSpace(text))
            {
                isBlankDue = page.Length > 0;
                continue;
            }

            page.Append('\n', isBlankDue ? 1 : 0);
            isBlankDue = false;
            if (option is null)
                page.Append(text).Append('\n');
            else
                AddOption(page, option, text, column);
        }

        return page.ToString();
    }

    private void AddOption(StringBuilder page, Option option, string description, int column)
    {
        var head = HeadOf(option);
        page.Append(' ', option.Indent).Append(Tint.Cyan.Paint(head, Colour));
        var at = option.Indent + Cells.Width(head);
        if (Width - column < NarrowestDescription && column > ColumnBelow && description.Length > 0)
        {
            page.Append('\n');
            (at, column) = (0, ColumnBelow);
        }

        foreach (var line in description.Split('\n'))
        {
            foreach (var part in Width is { } width ? Wrap(line, width - column) : [line])
            {
                page.Append(' ', part.Length == 0 ? 0 : column - at).Append(part).Append('\n');
                at = 0;
            }
        }
    }

    private static string HeadOf(Option option) => ControlCharacters.Replace(option.Head.Place.Text);

    private static List<string> Wrap(string line, int room)
    {
        List<string> parts = [];
        while (Cells.Width(line) > room)
        {
            // The last space that fits; or, in text with no spaces, the last wide character that does.
            var (cut, width) = (0, 0);
            for (var at = 0; at < line.Length && (width <= room || cut == 0);)
            {
                var length = StringInfo.GetNextTextElementLength(line, at);
                var cells = Cells.Width(line.AsSpan(at, length));
                cut = (line[at] == ' ' || cells == 2) && !line.AsSpan(0, at).IsWhiteSpace() ? at : cut;
                (at, width) = (at + length, width + cells);
            }

            if (cut == 0)
                break;
            parts.Add(line[..cut].TrimEnd());
            line = line[cut..].TrimStart();
        }

        return [.. parts, line];
    }
}
