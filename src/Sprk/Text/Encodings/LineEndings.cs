namespace Sprk.Text;

internal static class LineEndings
{
    /// <summary>The ending that most lines of a text have; LF when it has none.</summary>
    public static string Of(ReadOnlySpan<char> text)
    {
        if (!text.Contains('\r'))
            return "\n";
        var feeds = text.Count('\n');
        return feeds == 0 ? "\r"
            : text.Count("\r\n") * 2 >= feeds ? "\r\n"
            : "\n";
    }

    /// <summary>Only CR, LF and CRLF: the framework's own method also takes a form feed for an ending.</summary>
    public static string ToLineFeeds(string text) => text.Contains('\r') ? text.Replace("\r\n", "\n").Replace('\r', '\n') : text;

    public static string To(string ending, string text) => ending == "\n" ? text : ToLineFeeds(text).Replace("\n", ending);

    public static string LessLast(string text) =>
        text.EndsWith("\r\n", StringComparison.Ordinal) ? text[..^2]
        : text.EndsWith('\n') ? text[..^1]
        : text;

    public static string WithLast(string text) => text.Length == 0 || text[^1] == '\n' ? text : text + "\n";

    /// <summary>The lines of a text, without their endings.</summary>
    public static string[] Split(string text) => text.Length == 0 ? [] : LessLast(ToLineFeeds(text)).Split('\n');

    /// <summary>The lines of a text, each with its line feed.</summary>
    public static List<string> SplitKeeping(string text)
    {
        List<string> lines = [];
        for (var start = 0; start < text.Length; start += lines[^1].Length)
            lines.Add(text.IndexOf('\n', start) is >= 0 and var end ? text[start..(end + 1)] : text[start..]);
        return lines;
    }
}
