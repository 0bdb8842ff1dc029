using Sprk.Diagnostics;
using Sprk.Text;

namespace Sprk.Files;

/// <summary>Keeps content between two marker comments, in the comment style of the file.</summary>
internal static class MarkedBlock
{
    /// <summary>Sets the block's content, or returns false because it has that content.</summary>
    public static bool Set(EditedFile file, object step, string id, string content)
    {
        var (open, close) = ($">>> sprk: {id} >>>", $"<<< sprk: {id} <<<");
        var text = file.Text;
        var first = text.IndexOf(open, StringComparison.Ordinal);
        var last = text.IndexOf(close, Math.Max(first, 0), StringComparison.Ordinal);
        content = LineEndings.WithLast(content);
        if (content.Contains(close, StringComparison.Ordinal))
            throw new SprkException(Codes.BadValue, $"a block cannot hold its own marker '{close}'");
        if (first < 0 && last < 0)
        {
            var (before, after) = CommentOf(file.Path);
            return file.Add(new(step, $"{before} {open}{after}\n{content}{before} {close}{after}\n", Anchor.End) { Again = true });
        }

        var start = first < 0 || last < 0 ? 0 : text.IndexOf(file.Ending[^1], first, last - first) + 1;
        if (start == 0)
            throw new SprkException(
                Codes.MissingAnchor,
                $"'{file.Path}' has lost the marker line '{(first < 0 ? open : close)}'",
                hint: "put it back, or remove the other one"
            );
        var changed = text[..start] + LineEndings.To(file.Ending, content) + text[(text.LastIndexOf(file.Ending[^1], last) + 1)..];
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
