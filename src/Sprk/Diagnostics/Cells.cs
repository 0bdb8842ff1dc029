using Wcwidth;

namespace Sprk.Diagnostics;

/// <summary>Measures text in the cells of a terminal.</summary>
internal static class Cells
{
    public static int Width(ReadOnlySpan<char> text) => Ascii.IsValid(text) ? text.Length : WideWidth(text);

    public static int NextTab(int column) => (column / 8 + 1) * 8;

    public static string ExpandTabs(string line)
    {
        if (!line.Contains('\t'))
            return line;
        var expanded = new StringBuilder();
        var column = 0;
        var parts = line.Split('\t');
        foreach (var part in parts[..^1])
        {
            column += Width(part);
            expanded.Append(part).Append(' ', NextTab(column) - column);
            column = NextTab(column);
        }

        return expanded.Append(parts[^1]).ToString();
    }

    private static int WideWidth(ReadOnlySpan<char> text)
    {
        var width = 0;
        while (!text.IsEmpty)
        {
            // A cluster, such as a joined emoji, is as wide as its first character unless a selector widens it.
            var cluster = text[..StringInfo.GetNextTextElementLength(text)];
            Rune.DecodeFromUtf16(cluster, out var first, out _);
            var isFlag = first.Value is >= 0x1F1E6 and <= 0x1F1FF;
            width += isFlag || cluster.Contains('\uFE0F') ? 2 : Math.Max(UnicodeCalculator.GetWidth(first), 0);
            text = text[cluster.Length..];
        }

        return width;
    }
}
