using Sprk.Diagnostics;

namespace Sprk.Syntax;

/// <summary>A line of a Sprkfile, as offsets into its text.</summary>
/// <param name="Start">Where it starts.</param>
/// <param name="First">Its first character that is not a space or tab.</param>
/// <param name="End">Where it ends, before its line feed.</param>
/// <param name="Indent">The column of <paramref name="First"/>, from 0.</param>
internal readonly record struct Line(int Start, int First, int End, int Indent)
{
    public bool IsBlank => First == End;

    public static List<Line> Split(string text)
    {
        List<Line> lines = [];
        for (var start = 0; start < text.Length; start = lines[^1].End + 1)
        {
            var lineFeed = text.IndexOf('\n', start);
            var end = lineFeed >= 0 ? lineFeed : text.Length;
            var first = start;
            var indent = 0;
            for (; first < end && text[first] is ' ' or '\t'; first++)
                indent = text[first] == '\t' ? Cells.NextTab(indent) : indent + 1;
            lines.Add(new(start, first, end, indent));
        }

        return lines;
    }
}
