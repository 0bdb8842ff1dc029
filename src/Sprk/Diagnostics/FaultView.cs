namespace Sprk.Diagnostics;

/// <summary>The one place that draws a fault.</summary>
internal static class FaultView
{
    // How much of a long line is shown before a fault, and from the fault on.
    private const int MostBefore = 100;
    private const int MostAfter = 200;

    public static string Show(Fault fault, string? folder, string? command, bool colour = false)
    {
        var text = new StringBuilder();
        var place = fault.Place;
        var tint = fault.IsWarning ? Tint.Yellow : Tint.Red;
        if (place.Source is not null)
            text.Append(ControlCharacters.ReplaceInName($"{PathOf(place.Source, folder)}:{place.Line}:{place.Column}: "));
        else if (command is not null)
            text.Append(ControlCharacters.ReplaceInName(command)).Append(": ");
        text.Append(tint.Paint(fault.IsWarning ? "warning:" : "error:", colour));
        text.Append(' ').Append(ControlCharacters.Replace(fault.Message)).Append(" [").Append(fault.Code).Append("]\n");
        if (place.Source is not null)
            Underline(text, place, place.Source, tint, colour);
        foreach (var note in fault.Notes ?? [])
            text.Append("  ").Append(ControlCharacters.Replace(note)).Append('\n');
        if (fault.Hint is not null)
            text.Append("  hint: ").Append(ControlCharacters.Replace(fault.Hint)).Append('\n');
        return text.ToString();
    }

    public static string PathOf(Source source, string? folder) =>
        source.IsFile && folder is not null ? Path.GetRelativePath(folder, source.Path) : source.Path;

    private static void Underline(StringBuilder text, SourceRange place, Source source, Tint tint, bool colour)
    {
        var (line, lineStart) = source.LineOf(place.Offset);
        var rest = place.Slice(0, MostAfter + 1).Text.AsSpan();
        var lineEnd = rest.IndexOfAny('\r', '\n');
        if (lineEnd >= 0)
            rest = rest[..lineEnd];
        var before =
            place.Offset - lineStart > MostBefore
                ? "..." + source.Text[(place.Offset - MostBefore)..place.Offset]
                : source.Text[lineStart..place.Offset];
        var after = rest.Length > MostAfter ? $"{rest[..MostAfter]}..." : rest.ToString();
        var underlined = after[..Math.Min(place.Length, after.Length)];
        var indent = Cells.Width(Printable(before));
        var width = Cells.Width(Printable(before + underlined)) - indent;
        var number = line.ToString(CultureInfo.InvariantCulture);
        text.Append("  ").Append(number).Append(" | ").Append(Printable(before + after)).Append('\n');
        text.Append(' ', number.Length + 2).Append(" | ").Append(' ', indent);
        text.Append(tint.Paint(new string('^', Math.Max(width, 1)), colour)).Append('\n');
    }

    private static string Printable(string line) => ControlCharacters.Replace(Cells.ExpandTabs(line));
}
