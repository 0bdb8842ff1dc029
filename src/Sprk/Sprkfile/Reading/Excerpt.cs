namespace Sprk.Sprkfile;

/// <summary>A text put together from parts of lines, which knows where each part came from.</summary>
internal sealed class Excerpt(Source source)
{
    private readonly StringBuilder text = new();
    private readonly List<int> starts = [];
    private readonly List<int> origins = [];
    private int end;

    public string Text => text.ToString();

    public Place Place => origins.Count == 0 ? new(source, 0, 0) : new(source, origins[0], end - origins[0]);

    /// <summary>A block's lines, less the indentation that they share.</summary>
    public static Excerpt OfBlock(Source source, List<Line> lines)
    {
        var excerpt = new Excerpt(source);
        var common = int.MaxValue;
        lines.ForEach(line => common = line.IsBlank ? common : Math.Min(common, line.Indent));
        foreach (var line in lines)
        {
            var (at, column) = (line.Start, 0);
            for (; at < line.First && column < common; at++)
                column = source.Text[at] == '\t' ? Cells.NextTab(column) : column + 1;
            excerpt.Add(Math.Max(column - common, 0), at, line.End, "\n");
        }

        return excerpt;
    }

    public void Add(int spaces, int from, int to, string after)
    {
        starts.Add(text.Append(' ', spaces).Length);
        origins.Add(from);
        text.Append(source.Text, from, to - from).Append(after);
        end = to;
    }

    /// <summary>Adds a line to a text that does not end with a newline.</summary>
    public void AddLine(int spaces, int from, int to)
    {
        text.Append('\n', starts.Count == 0 ? 0 : 1);
        Add(spaces, from, to, "");
    }

    public HoleText Scan(Delimiters delimiters, bool asLines) => HoleScanner.Scan(Text, Place, delimiters, asLines, offset =>
    {
        var found = starts.BinarySearch(offset);
        var part = Math.Max(found >= 0 ? found : ~found - 1, 0);
        return starts.Count == 0 ? Place : new Place(source, origins[part], 0).Slice(offset - starts[part], 0);
    });
}
