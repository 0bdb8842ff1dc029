using System.Text.Json;
using Sprk.Diagnostics;
using Sprk.Text;

namespace Sprk.Files;

/// <summary>Sets one value in a JSON text by splicing, so that comments, order and layout stay.</summary>
internal sealed class JsonEdit(Source source, string ending)
{
    // A comment may end in other white space, which is its own.
    private const string Blank = " \t\r\n";

    private readonly string text = source.Text;
    private string colon = ": ";

    private string Step => Indentation.StepOf(text);

    public static string[] ReadPointer(string pointer) =>
        pointer.StartsWith('/') && pointer.AsSpan().Count('/') <= Limits.Nesting
            ? Array.ConvertAll(pointer[1..].Split('/'), part => part.Replace("~1", "/").Replace("~0", "~"))
            : throw new SprkException(
                Codes.BadJson,
                $"'{pointer}' is not a JSON Pointer",
                hint: "one starts with '/', as /scripts/test does"
            );

    /// <summary>The whole text, with the value at <paramref name="path"/> set to <paramref name="json"/>.</summary>
    public string Set(string[] path, string json)
    {
        if (string.IsNullOrWhiteSpace(text))
            return Nest(path, json, "", spread: true) + ending;
        var root = JsonTree.Read(source);
        var tree = root;
        for (var depth = 0; depth < path.Length; depth++)
        {
            if (tree.Children is [.., { Name: not null } member] && text[member.NameEnd..member.Start] is ":" or ": " or " : ")
                colon = text[member.NameEnd..member.Start];
            if (Child(tree, path[depth]) is { } child)
            {
                tree = child;
                continue;
            }

            var isThere =
                depth == path.Length - 1
                && tree.Type == JsonTokenType.StartArray
                && path[depth] == "-"
                && tree.Children.Exists(item => Holds(item, json));
            return isThere ? text : Append(tree, path[depth..], json, spreadIfEmpty: tree == root || Spans(root.Start, root.End));
        }

        return Holds(tree, json) ? text : text[..tree.Start] + Nest([], json, IndentAt(tree.Head), spread: true) + text[tree.End..];
    }

    private JsonTree? Child(JsonTree tree, string part)
    {
        if (tree.Type == JsonTokenType.StartObject)
            return tree.Children.FindLast(member => member.Name == part);
        var index = tree.Children.Count;
        if (
            tree.Type == JsonTokenType.StartArray
            && (part == "-" || (int.TryParse(part, NumberStyles.None, null, out index) && index <= tree.Children.Count))
        )
            return tree.Children.ElementAtOrDefault(index);
        var problem =
            tree.Type == JsonTokenType.StartArray
                ? $"this array has no item '{part}'"
                : $"this is not an object, so it cannot have '{part}'";
        throw new SprkException(Codes.BadJson, problem, new(source, tree.Start, 1));
    }

    // Strings with no escapes, which most items of long arrays are, need no parsing to be compared.
    private bool Holds(JsonTree tree, string json) =>
        text.AsSpan(tree.Start..tree.End) is var held && held[0] == '"' && !held.Contains('\\') && !json.Contains('\\')
            ? held.SequenceEqual(json)
            : JsonTree.AreEqual(held.ToString(), json);

    private string Append(JsonTree parent, string[] path, string json, bool spreadIfEmpty)
    {
        string Entry(string indent, bool spread) =>
            (parent.Type == JsonTokenType.StartObject ? JsonText.Quote(path[0]) + colon : "")
            + Nest(path[1..], json, indent, spread);

        // What is new goes after any comments, and before the white space that leads to the closing bracket.
        var close = parent.End - 1;
        var at = text.AsSpan(0, close).TrimEnd(Blank).Length;
        var lineEnd = at + Math.Max(text.AsSpan(at..close).IndexOfAny('\r', '\n'), 0);
        if (parent.Children is not [.., var last])
        {
            var outer = IndentAt(parent.Start);
            return spreadIfEmpty || Spans(parent.Start, close)
                ? text[..lineEnd]
                    + ending
                    + outer
                    + Step
                    + Entry(outer + Step, true)
                    + (Spans(at, close) ? text[lineEnd..] : ending + outer + text[close..])
                : text[..at] + Entry("", false) + text[at..];
        }

        var hasComma = HasComma(last.End, at);
        var gap = text[text.AsSpan(0, last.Head).TrimEnd(Blank).Length..last.Head];
        var spread = gap.AsSpan().ContainsAny('\r', '\n') || text.AsSpan(last.End..at).Contains("//", StringComparison.Ordinal);
        var lead =
            spread ? ending + IndentAt(last.Head)
            : parent.Children.Count > 1 ? gap
            : colon == ":" ? ""
            : " ";
        at = spread ? lineEnd : at;
        return text[..last.End]
            + (hasComma ? "" : ",")
            + text[last.End..at]
            + lead
            + Entry(IndentAt(last.Head), spread)
            + (hasComma ? "," : "")
            + text[at..];
    }

    private string Nest(string[] path, string json, string indent, bool spread)
    {
        if (path.Length == 0)
            return LineEndings.ToLineFeeds(json).Replace("\n", ending + indent);
        var inner = Nest(path[1..], json, indent + Step, spread);
        var (open, entry, close) = path[0] == "-" ? ("[", inner, "]") : ("{", JsonText.Quote(path[0]) + colon + inner, "}");
        return spread ? open + ending + indent + Step + entry + ending + indent + close : open + entry + close;
    }

    private bool HasComma(int start, int end)
    {
        for (var rest = text.AsSpan(start..end).TrimStart(); !rest.IsEmpty; rest = rest.TrimStart())
        {
            if (rest[0] == ',')
                return true;
            rest =
                rest.StartsWith("/*") ? rest[(rest[2..].IndexOf("*/") + 4)..]
                : rest.IndexOfAny('\r', '\n') is >= 0 and var next ? rest[next..]
                : [];
        }

        return false;
    }

    private bool Spans(int start, int end) => text.AsSpan(start..end).ContainsAny('\r', '\n');

    private string IndentAt(int at) =>
        Indentation.Of(text.AsSpan((text.AsSpan(0, at).LastIndexOfAny('\r', '\n') + 1)..at)).ToString();
}
