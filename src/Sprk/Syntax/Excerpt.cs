using Sprk.Diagnostics;
using Sprk.Text;

namespace Sprk.Syntax;

/// <summary>A text put together from parts of lines, which knows where each part came from.</summary>
/// <param name="source">The text that the parts are in.</param>
/// <param name="endsLines">Whether its last line has a newline too.</param>
internal sealed class Excerpt(Source source, bool endsLines)
{
    private readonly List<Stretch> stretches = new(1);
    private int length;

    /// <summary>The text, once every line has been added.</summary>
    public string Text => field ??= stretches is [{ Start: 0 } only] && !endsLines ? source.Text[only.From..only.To] : Join();

    public SourceRange Place =>
        stretches.Count == 0 ? new(source, 0, 0) : new(source, stretches[0].From, stretches[^1].To - stretches[0].From);

    /// <summary>A block's lines, less the indentation that they share.</summary>
    public static Excerpt OfBlock(Source source, List<Line> lines)
    {
        var excerpt = new Excerpt(source, endsLines: true);
        var common = int.MaxValue;
        foreach (var line in lines)
            common = line.IsBlank ? common : Math.Min(common, line.Indent);
        foreach (var line in lines)
        {
            var (at, column) = (line.Start, 0);
            for (; at < line.First && column < common; at++)
                column = source.Text[at] == '\t' ? Cells.NextTab(column) : column + 1;
            excerpt.AddLine(Math.Max(column - common, 0), at, line.End);
        }

        return excerpt;
    }

    public void AddLine(int spaces, int from, int to)
    {
        stretches.Add(new(length + spaces, from, to));
        length += spaces + to - from + 1;
    }

    public HoleText Scan(Delimiters delimiters, bool asLines) =>
        Text.Length > 0 && !Text.AsSpan().ContainsAny(delimiters.Open[0], '{')
            ? HoleText.Of(Text, Place)
            : HoleScanner.Scan(Text, Place, delimiters, asLines, Locate);

    private string Join()
    {
        var text = new StringBuilder(length);
        foreach (var (start, from, to) in stretches)
            text.Append(' ', start - text.Length).Append(source.Text, from, to - from).Append('\n');
        return text.ToString(0, endsLines || length == 0 ? length : length - 1);
    }

    private SourceRange Locate(int offset)
    {
        var (low, high) = (0, stretches.Count - 1);
        while (low < high)
        {
            var middle = (low + high + 1) / 2;
            (low, high) = stretches[middle].Start <= offset ? (middle, high) : (low, middle - 1);
        }

        return high < 0 ? Place : new SourceRange(source, stretches[low].From, 0).Slice(offset - stretches[low].Start, 0);
    }

    /// <summary>A part of a line of the source, and where it starts in the excerpt.</summary>
    private readonly record struct Stretch(int Start, int From, int To);
}
