using Sprk.Diagnostics;
using Sprk.Text;

namespace Sprk.Syntax;

/// <summary>A text put together from parts of lines, which knows where each part came from.</summary>
/// <param name="source">The text that the parts are in.</param>
/// <param name="endsLines">Whether its last line has a newline too.</param>
internal sealed class Excerpt(Source source, bool endsLines)
{
    private readonly List<Segment> segments = new(1);
    private int length;

    /// <summary>The text, once every line has been added.</summary>
    public string Text => field ??= Join();

    public SourceRange Place =>
        segments.Count == 0 ? new(source, 0, 0) : new(source, segments[0].From, segments[^1].To - segments[0].From);

    /// <summary>A block's lines, less the indentation that they share.</summary>
    public static Excerpt OfBlock(Source source, List<Line> lines)
    {
        var excerpt = new Excerpt(source, endsLines: true);
        var sharedIndent = int.MaxValue;
        foreach (var line in lines)
        {
            if (!line.IsBlank)
                sharedIndent = Math.Min(sharedIndent, line.Indent);
        }

        foreach (var line in lines)
        {
            var at = line.Start;
            var column = 0;
            for (; at < line.First && column < sharedIndent; at++)
                column = source.Text[at] == '\t' ? Cells.NextTab(column) : column + 1;

            // A tab can reach past the shared indentation. Spaces make up the difference.
            excerpt.AddLine(spaces: Math.Max(column - sharedIndent, 0), at, line.End);
        }

        return excerpt;
    }

    public void AddLine(int spaces, int from, int to)
    {
        segments.Add(new(length + spaces, from, to));
        length += spaces + to - from + 1;
    }

    public HoleText Scan(Delimiters delimiters, bool asLines)
    {
        var isPlainText = Text.Length > 0 && !Text.AsSpan().ContainsAny(delimiters.Open[0], '{');
        return isPlainText ? HoleText.Of(Text, Place) : HoleScanner.Scan(Text, Place, delimiters, asLines, Locate);
    }

    private string Join()
    {
        if (segments is [{ Start: 0 } only] && !endsLines)
            return source.Text[only.From..only.To];
        var text = new StringBuilder(length);
        foreach (var (start, from, to) in segments)
            text.Append(' ', start - text.Length).Append(source.Text, from, to - from).Append('\n');
        return text.ToString(0, endsLines || length == 0 ? length : length - 1);
    }

    /// <summary>Where an offset of the excerpt is in the source.</summary>
    private SourceRange Locate(int offset)
    {
        if (segments.Count == 0)
            return Place;

        // A binary search for the last segment that starts at or before the offset.
        var low = 0;
        var high = segments.Count - 1;
        while (low < high)
        {
            var middle = (low + high + 1) / 2;
            if (segments[middle].Start <= offset)
                low = middle;
            else
                high = middle - 1;
        }

        var segment = segments[low];
        return new SourceRange(source, segment.From, 0).Slice(offset - segment.Start, 0);
    }

    /// <summary>A part of a line of the source, and where it starts in the excerpt.</summary>
    private readonly record struct Segment(int Start, int From, int To);
}
