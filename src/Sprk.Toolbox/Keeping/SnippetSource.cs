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
        var world = session.Environment;
        if (source is null or "-")
        {
            if (world.IsInputTerminal)
                session.Reporter.Tell("Type the snippet, then Ctrl-D on a line of its own.");
            return Decode(FileSystem.Bytes(world.OpenInput(), Limits.SprkfileBytes), "standard input");
        }

        if (source == "clipboard:")
            return new Clipboard(world).Read() is { Length: > 0 } copied
                ? copied
                : throw new SprkException(Codes.NotFound, "the clipboard holds no text");
        string Text(string name) =>
            name.Length > 0 && Paths.Full(world.Folder, name) is var path && File.Exists(path)
                ? Decode(FileSystem.Bytes(path, Limits.SprkfileBytes), $"'{name}'")
                : throw new SprkException(Codes.MissingFile, $"there is no file '{name}'");
        var mark = source.LastIndexOfAny([':', '#']);
        if (mark < 0 || File.Exists(Paths.Full(world.Folder, source)))
            return Text(source);
        var lines = LineEndings.SplitKeeping(
            Text(source[..mark]) is var text && LineEndings.Of(text) == "\r" ? LineEndings.ToLineFeeds(text) : text
        );
        return string.Concat(
            source[mark] == ':'
                ? Lines(lines, source[(mark + 1)..], source[..mark])
                : Region(lines, source[(mark + 1)..], source[..mark])
        );
    }

    private static string Decode(byte[]? bytes, string name) =>
        bytes is null ? throw new SprkException(Codes.Limit, $"{name} is larger than 8 MiB")
        : TextForm.Decode(bytes, out _) is var text && !text.Contains('\0') ? text
        : throw new SprkException(Codes.Encoding, $"{name} is not text");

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
        return last <= lines.Count
            ? lines[(first - 1)..last]
            : throw new SprkException(Codes.MissingAnchor, $"'{file}' has only {lines.Count} line{(lines.Count == 1 ? "" : "s")}");
    }

    private static List<string> Region(List<string> lines, string id, string file)
    {
        // A marker has only comment signs, or C++'s "pragma", before its word.
        var marker = Patterns.Parse(@"^\s*[^\w\s][\W]*(?:pragma\s+)?(end\s?)?region\b[ \t:]*(.*?)[\s*/>-]*\z", default);
        var marks = lines.ConvertAll(line => marker.Match(line));
        var start = marks.FindIndex(mark => mark.Success && !mark.Groups[1].Success && mark.Groups[2].Value.Trim('"') == id);
        for (var (at, depth) = (start + 1, 1); start >= 0 && at < lines.Count; at++)
        {
            if (marks[at].Success && (depth += marks[at].Groups[1].Success ? -1 : 1) == 0)
                return lines[(start + 1)..at];
        }

        throw new SprkException(
            Codes.MissingAnchor,
            start < 0 ? $"'{file}' has no comment line 'region {id}'" : $"the region '{id}' in '{file}' has no 'endregion'"
        );
    }
}
