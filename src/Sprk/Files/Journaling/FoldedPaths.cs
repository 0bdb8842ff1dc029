namespace Sprk.Files;

/// <summary>Lists many files in few lines. Crowded folders are folded, so that they do not hide a lone file beside them.</summary>
internal static class FoldedPaths
{
    private const int MostLines = 10;

    public static string Listed(List<string> paths)
    {
        var lines = Unfold(new("", paths));
        while (NextToUnfold(lines) is { } folder)
        {
            lines.Remove(folder);
            lines.AddRange(Unfold(folder));
        }

        var ordered = lines.OrderBy(line => line.Files[0], StringComparer.Ordinal).ToList();
        var unnamed = ordered.Skip(MostLines).Sum(line => line.Files.Count);
        return string.Concat(ordered.Take(MostLines).Select(Shown)) + (unnamed > 0 ? $"\n    and {unnamed} more" : "");
    }

    private static Line? NextToUnfold(List<Line> lines)
    {
        var room = Math.Max(1, MostLines - lines.Count + 1);
        return lines.Where(line => line.Files.Count > 1 && Unfold(line).Count <= room).MinBy(line => line.Files.Count);
    }

    private static List<Line> Unfold(Line folder) =>
        [
            .. folder
                .Files.GroupBy(file => OneLevelBelow(folder.Path, file))
                .Select(group => new Line(group.Key, [.. group.Distinct()])),
        ];

    private static string OneLevelBelow(string folder, string file)
    {
        var separator = file.IndexOfAny(['/', Path.DirectorySeparatorChar], folder.Length);
        return separator < 0 ? file : file[..(separator + 1)];
    }

    private static string Shown(Line line) =>
        line.Files is [var only] ? $"\n    '{only}'" : $"\n    '{line.Path}' ({line.Files.Count} files)";

    private sealed record Line(string Path, List<string> Files);
}
