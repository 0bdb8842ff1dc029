using Sprk.Diagnostics;
using Sprk.Files;
using Sprk.Finding;
using Sprk.Text;

namespace Sprk.Keeping;

/// <summary>Gets the text for <c>--snip</c>.</summary>
internal static class SnippetSource
{
    public static string Read(string? source, Session session)
    {
        var environment = session.Environment;
        if (source is null or "-")
        {
            if (environment.IsInputTerminal)
                session.Reporter.Tell("Type the snippet, then Ctrl-D on a line of its own.");
            return Decode(FileSystem.Bytes(environment.OpenInput(), Limits.SprkfileBytes), "standard input");
        }

        if (source == "clipboard:")
        {
            var copied = new Clipboard(environment).Read();
            if (copied.Length == 0)
                throw new SprkException(Codes.NotFound, "the clipboard holds no text");
            return copied;
        }

        var mark = source.LastIndexOfAny([':', '#']);
        if (mark < 0 || File.Exists(Paths.Full(environment.Folder, source)))
            return ReadFile(source, environment.Folder);
        var file = source[..mark];
        var part = source[(mark + 1)..];
        var text = ReadFile(file, environment.Folder);
        if (LineEndings.Of(text) == "\r")
            text = LineEndings.ToLineFeeds(text);
        var lines = LineEndings.SplitKeeping(text);
        return string.Concat(source[mark] == ':' ? Lines(lines, part, file) : Region(lines, part, file));
    }

    private static string ReadFile(string name, string folder)
    {
        var path = name.Length == 0 ? null : Paths.Full(folder, name);
        if (!File.Exists(path))
            throw new SprkException(Codes.MissingFile, $"there is no file '{name}'");
        return Decode(FileSystem.Bytes(path, Limits.SprkfileBytes), $"'{name}'");
    }

    private static string Decode(byte[]? bytes, string name)
    {
        if (bytes is null)
            throw new SprkException(Codes.Limit, $"{name} is larger than 8 MiB");
        var text = TextForm.Decode(bytes, out _);
        if (text.Contains('\0'))
            throw new SprkException(Codes.Encoding, $"{name} is not text");
        return text;
    }

    private static List<string> Lines(List<string> lines, string range, string file)
    {
        var ends = range.Split('-');
        if (
            ends.Length > 2
            || !int.TryParse(ends[0], out var first)
            || !int.TryParse(ends[^1], out var last)
            || first < 1
            || last < first
        )
            throw new SprkException(
                Codes.Usage,
                $"'{range}' is not a range of lines",
                hint: "write FILE:10-20, or FILE:10 for one line"
            );
        if (last > lines.Count)
            throw new SprkException(Codes.MissingAnchor, $"'{file}' has only {lines.Count} line{(lines.Count == 1 ? "" : "s")}");
        return lines[(first - 1)..last];
    }

    private static List<string> Region(List<string> lines, string id, string file)
    {
        // A marker has only comment signs, or C++'s "pragma", before its word.
        var marker = Patterns.Parse(@"^\s*[^\w\s][\W]*(?:pragma\s+)?(end\s?)?region\b[ \t:]*(.*?)[\s*/>-]*\z", default);
        var marks = lines.ConvertAll(line => marker.Match(line));
        var start = marks.FindIndex(mark => mark.Success && !mark.Groups[1].Success && mark.Groups[2].Value.Trim('"') == id);
        if (start < 0)
            throw new SprkException(Codes.MissingAnchor, $"'{file}' has no comment line 'region {id}'");
        var depth = 1;
        for (var at = start + 1; at < lines.Count; at++)
        {
            if (!marks[at].Success)
                continue;
            var isEnd = marks[at].Groups[1].Success;
            depth += isEnd ? -1 : 1;
            if (depth == 0)
                return lines[(start + 1)..at];
        }

        throw new SprkException(Codes.MissingAnchor, $"the region '{id}' in '{file}' has no 'endregion'");
    }
}
