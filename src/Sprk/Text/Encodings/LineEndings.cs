namespace Sprk.Text;

internal static class LineEndings
{
    /// <summary>The ending that most lines of a text have; LF when it has none.</summary>
    public static string Of(ReadOnlySpan<char> text)
    {
        if (!text.Contains('\r'))
            return "\n";
        var feeds = text.Count('\n');
        if (feeds == 0)
            return "\r";
        return text.Count("\r\n") * 2 >= feeds ? "\r\n" : "\n";
    }

    /// <summary>Only CR, LF and CRLF: the framework's own method also takes a form feed for an ending.</summary>
    public static string ToLineFeeds(string text) => text.Contains('\r') ? text.Replace("\r\n", "\n").Replace('\r', '\n') : text;

    public static string To(string ending, string text) => ending == "\n" ? text : ToLineFeeds(text).Replace("\n", ending);

    /// <summary>The text without the line ending at its end, if it has one.</summary>
    public static string WithoutFinal(string text)
    {
        if (text.EndsWith("\r\n", StringComparison.Ordinal))
            return text[..^2];
        return text.EndsWith('\n') ? text[..^1] : text;
    }

    public static string WithFinal(string text) => text.Length == 0 || text[^1] == '\n' ? text : text + "\n";

    /// <summary>The lines of a text, without their endings.</summary>
    public static string[] Split(string text) => text.Length == 0 ? [] : WithoutFinal(ToLineFeeds(text)).Split('\n');

    /// <summary>The lines of a text, each with its line feed.</summary>
    public static List<string> SplitKeeping(string text)
    {
        List<string> lines = [];
        var start = 0;
        while (start < text.Length)
        {
            var feed = text.IndexOf('\n', start);
            var end = feed < 0 ? text.Length : feed + 1;
            lines.Add(text[start..end]);
            start = end;
        }

        return lines;
    }
}
