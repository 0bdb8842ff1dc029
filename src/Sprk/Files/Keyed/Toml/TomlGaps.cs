namespace Sprk.Files;

/// <summary>Cuts the space and comments between entries. Each line of a gap starts with its line break.</summary>
internal static class TomlGaps
{
    /// <summary>The blank lines and comment lines of a gap, without the line that the next entry is on.</summary>
    public static List<string> WholeLines(string gap)
    {
        List<string> lines = [];
        var start = 0;
        for (var at = 1; at < gap.Length; at++)
        {
            var startsBreak = gap[at] == '\r' || (gap[at] == '\n' && gap[at - 1] != '\r');
            if (!startsBreak)
                continue;
            lines.Add(gap[start..at]);
            start = at;
        }

        // A comment may end the file without a line break.
        if (gap.AsSpan(start).Contains('#'))
            lines.Add(gap[start..]);
        return lines;
    }

    public static bool HasBlankLine(string gap) => WholeLines(gap).Exists(string.IsNullOrWhiteSpace);

    public static bool StartsBlank(string gap) => WholeLines(gap) is [var first, ..] && string.IsNullOrWhiteSpace(first);

    /// <summary>The lines up to the last comment.</summary>
    public static string Comments(string gap) => UpToLastComment(WholeLines(gap));

    /// <summary>The comments that a blank line sets apart from the next entry, so that they are not about it.</summary>
    public static string Detached(string gap)
    {
        var lines = WholeLines(gap);
        var blank = lines.FindLastIndex(string.IsNullOrWhiteSpace);
        var directives = lines.TakeWhile(line => line.TrimStart() is ['#', ':' or '!', ..]).Count();
        return UpToLastComment(lines[..Math.Max(blank, directives)]);
    }

    /// <summary>The comments that touch the entry before the gap and not the one after it.</summary>
    public static string Trailing(string gap) =>
        HasBlankLine(gap) ? string.Concat(WholeLines(gap).TakeWhile(line => line.Contains('#'))) : "";

    /// <summary>Writes the comments of a gap again, for another place.</summary>
    public static string Moved(string gap, string lineStart) =>
        string.Concat(WholeLines(gap).Where(line => line.Contains('#')).Select(line => lineStart + line.TrimStart()));

    private static string UpToLastComment(List<string> lines) =>
        string.Concat(lines[..(lines.FindLastIndex(line => line.Contains('#')) + 1)]);
}
