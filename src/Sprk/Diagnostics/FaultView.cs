using Sprk.Text;

namespace Sprk.Diagnostics;

/// <summary>The one place that draws a fault.</summary>
internal static class FaultView
{
    private const int Context = 100;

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
        if (fault.Hint is not null)
            text.Append("  hint: ").Append(ControlCharacters.Replace(fault.Hint)).Append('\n');
        return text.ToString();
    }

    public static string PathOf(Source source, string? folder) =>
        source.IsFile && folder is not null ? Path.GetRelativePath(folder, source.Path) : source.Path;

    private static void Underline(StringBuilder text, SourceRange place, Source source, Tint tint, bool colour)
    {
        var (line, start) = source.LineOf(place.Offset);
        var rest = place.Slice(0, (2 * Context) + 1).Text.AsSpan();
        if (rest.IndexOfAny('\r', '\n') is >= 0 and var end)
            rest = rest[..end];
        var before =
            place.Offset - start > Context
                ? "..." + source.Text[(place.Offset - Context)..place.Offset]
                : source.Text[start..place.Offset];
        var after = rest.Length > 2 * Context ? $"{rest[..(2 * Context)]}..." : rest.ToString();
        var indent = Cells.Width(Flat(before));
        var width = Cells.Width(Flat(before + after[..Math.Min(place.Length, after.Length)])) - indent;
        var number = line.ToString(CultureInfo.InvariantCulture);
        text.Append("  ").Append(number).Append(" | ").Append(Flat(before + after)).Append('\n');
        text.Append(' ', number.Length + 2).Append(" | ").Append(' ', indent);
        text.Append(tint.Paint(new string('^', Math.Max(width, 1)), colour)).Append('\n');
    }

    private static string Flat(string line) => ControlCharacters.Replace(Cells.ExpandTabs(line));
}
