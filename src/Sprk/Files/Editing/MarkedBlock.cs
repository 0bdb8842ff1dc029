using Sprk.Diagnostics;
using Sprk.Text;

namespace Sprk.Files;

/// <summary>Keeps content between two marker comments, in the comment style of the file.</summary>
internal static class MarkedBlock
{
    /// <summary>Sets the block's content, or returns false because it has that content.</summary>
    public static bool Set(EditedFile file, object step, string id, string content)
    {
        var open = $">>> sprk: {id} >>>";
        var close = $"<<< sprk: {id} <<<";
        var text = file.Text;
        var openAt = text.IndexOf(open, StringComparison.Ordinal);
        var closeAt = text.IndexOf(close, Math.Max(openAt, 0), StringComparison.Ordinal);
        content = LineEndings.WithFinal(content);
        if (content.Contains(close, StringComparison.Ordinal))
            throw new SprkException(Codes.BadValue, $"a block cannot hold its own marker '{close}'");
        if (openAt < 0 && closeAt < 0)
        {
            var (before, after) = CommentOf(file.Path);
            return file.Add(new(step, $"{before} {open}{after}\n{content}{before} {close}{after}\n", Anchor.End) { Again = true });
        }

        var lineEnd = file.Ending[^1];
        var hasBothMarkers = openAt >= 0 && closeAt >= 0;
        var openLineEnd = hasBothMarkers ? text.IndexOf(lineEnd, openAt, closeAt - openAt) : -1;
        if (openLineEnd < 0)
            throw new SprkException(
                Codes.MissingAnchor,
                $"'{file.Path}' has lost the marker line '{(openAt < 0 ? open : close)}'",
                hint: "put it back, or remove the other one"
            );
        var closeLineStart = text.LastIndexOf(lineEnd, closeAt) + 1;
        var changed = text[..(openLineEnd + 1)] + LineEndings.To(file.Ending, content) + text[closeLineStart..];
        if (changed != text)
            file.Text = changed;
        return changed != text;
    }

    private static (string Before, string After) CommentOf(string path) =>
        Path.GetExtension(path).ToLowerInvariant() switch
        {
            ".c"
            or ".h"
            or ".cc"
            or ".cpp"
            or ".hpp"
            or ".cs"
            or ".fs"
            or ".java"
            or ".kt"
            or ".kts"
            or ".gradle"
            or ".scala"
            or ".go"
            or ".rs"
            or ".swift"
            or ".js"
            or ".mjs"
            or ".cjs"
            or ".jsx"
            or ".ts"
            or ".tsx"
            or ".json"
            or ".jsonc"
            or ".json5"
            or ".dart"
            or ".php"
            or ".proto"
            or ".scss"
            or ".less"
            or ".zig" => ("//", ""),
            ".html" or ".htm" or ".xml" or ".svg" or ".md" or ".vue" or ".xaml" or ".csproj" or ".props" or ".targets" or ".slnx" =>
                ("<!--", " -->"),
            ".css" => ("/*", " */"),
            ".sql" or ".lua" or ".hs" or ".elm" => ("--", ""),
            ".ini" or ".el" or ".emacs" or ".clj" or ".lisp" or ".scm" => (";", ""),
            ".vim" or ".vimrc" or ".gvimrc" => ("\"", ""),
            ".tex" or ".erl" => ("%", ""),
            ".bat" or ".cmd" => ("::", ""),
            _ => ("#", ""),
        };
}
