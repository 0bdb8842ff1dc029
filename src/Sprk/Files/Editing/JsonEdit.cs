using System.Text.Json;
using Sprk.Diagnostics;
using Sprk.Text;

namespace Sprk.Files;

/// <summary>Sets one value in a JSON text by splicing, so that comments, order and layout stay.</summary>
internal sealed class JsonEdit(Source source, string ending)
{
    // Only JSON's own white space. Any other kind at the end of a comment is part of the comment.
    private const string Blank = " \t\r\n";

    private readonly string text = source.Text;
    private string colon = ": ";

    private string Step => Indentation.StepOf(text);

    public static string[] ReadPointer(string pointer)
    {
        if (!pointer.StartsWith('/') || pointer.AsSpan().Count('/') > Limits.Nesting)
        {
            throw new SprkException(
                Codes.BadJson,
                $"'{pointer}' is not a JSON Pointer",
                hint: "one starts with '/', as /scripts/test does"
            );
        }

        return Array.ConvertAll(pointer[1..].Split('/'), part => part.Replace("~1", "/").Replace("~0", "~"));
    }

    /// <summary>The whole text, with the value at <paramref name="path"/> set to <paramref name="json"/>.</summary>
    public string Set(string[] path, string json)
    {
        if (string.IsNullOrWhiteSpace(text))
            return Nest(path, json, "", spread: true) + ending;
        var root = JsonTree.Read(source);
        var tree = root;
        for (var depth = 0; depth < path.Length; depth++)
        {
            AdoptColonOf(tree);
            if (Child(tree, path[depth]) is { } child)
            {
                tree = child;
                continue;
            }

            var appendsToArray = depth == path.Length - 1 && tree.Type == JsonTokenType.StartArray && path[depth] == "-";
            if (appendsToArray && tree.Children.Exists(item => Holds(item, json)))
                return text;
            return Append(tree, path[depth..], json, spreadIfEmpty: tree == root || HasLineBreak(root.Start, root.End));
        }

        if (Holds(tree, json))
            return text;
        return text[..tree.Start] + Nest([], json, IndentAt(tree.Head), spread: true) + text[tree.End..];
    }

    // New members are written with the same spaces around the colon as the object's last member has.
    private void AdoptColonOf(JsonTree tree)
    {
        if (tree.Children is not [.., { Name: not null } member])
            return;
        var separator = text[member.NameEnd..member.Start];
        if (separator is ":" or ": " or " : ")
            colon = separator;
    }

    // Returns null for a member or item that can be appended.
    private JsonTree? Child(JsonTree tree, string part)
    {
        if (tree.Type == JsonTokenType.StartObject)
            return tree.Children.FindLast(member => member.Name == part);
        var isArray = tree.Type == JsonTokenType.StartArray;
        if (isArray && part == "-")
            return null;
        if (isArray && int.TryParse(part, NumberStyles.None, null, out var index) && index <= tree.Children.Count)
            return tree.Children.ElementAtOrDefault(index);
        var problem = isArray ? $"this array has no item '{part}'" : $"this is not an object, so it cannot have '{part}'";
        throw new SprkException(Codes.BadJson, problem, new SourceRange(source, tree.Start, 1));
    }

    // Strings with no escapes, which most items of long arrays are, need no parsing to be compared.
    private bool Holds(JsonTree tree, string json)
    {
        var held = text.AsSpan(tree.Start..tree.End);
        var isPlainString = held[0] == '"' && !held.Contains('\\') && !json.Contains('\\');
        return isPlainString ? held.SequenceEqual(json) : JsonTree.AreEqual(held.ToString(), json);
    }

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
            if (!spreadIfEmpty && !HasLineBreak(parent.Start, close))
                return text[..at] + Entry("", spread: false) + text[at..];
            var outer = IndentAt(parent.Start);
            var inner = outer + Step;
            var closing = HasLineBreak(at, close) ? text[lineEnd..] : ending + outer + text[close..];
            return text[..lineEnd] + ending + inner + Entry(inner, spread: true) + closing;
        }

        var gap = text[text.AsSpan(0, last.Head).TrimEnd(Blank).Length..last.Head];
        var endsInLineComment = text.AsSpan(last.End..at).Contains("//", StringComparison.Ordinal);
        var spread = gap.AsSpan().ContainsAny('\r', '\n') || endsInLineComment;
        string lead;
        if (spread)
            lead = ending + IndentAt(last.Head);
        else if (parent.Children.Count > 1)
            lead = gap;
        else
            lead = colon == ":" ? "" : " ";
        var insertAt = spread ? lineEnd : at;
        var added = lead + Entry(IndentAt(last.Head), spread);

        // A list that ends in a comma still does so afterwards.
        if (HasComma(last.End, at))
            return text[..insertAt] + added + "," + text[insertAt..];
        return text[..last.End] + "," + text[last.End..insertAt] + added + text[insertAt..];
    }

    // Wraps a value in an object or array for each part of the path. With spread, each level gets lines of its own.
    private string Nest(string[] path, string json, string indent, bool spread)
    {
        if (path.Length == 0)
            return LineEndings.ToLineFeeds(json).Replace("\n", ending + indent);
        var inner = Nest(path[1..], json, indent + Step, spread);
        var isArray = path[0] == "-";
        var open = isArray ? "[" : "{";
        var close = isArray ? "]" : "}";
        var entry = isArray ? inner : JsonText.Quote(path[0]) + colon + inner;
        return spread ? open + ending + indent + Step + entry + ending + indent + close : open + entry + close;
    }

    private bool HasComma(int start, int end)
    {
        for (var rest = text.AsSpan(start..end).TrimStart(); !rest.IsEmpty; rest = rest.TrimStart())
        {
            if (rest[0] == ',')
                return true;
            rest = SkipComment(rest);
        }

        return false;
    }

    private static ReadOnlySpan<char> SkipComment(ReadOnlySpan<char> comment)
    {
        if (comment.StartsWith("/*"))
        {
            var inside = comment[2..];
            return inside[(inside.IndexOf("*/") + 2)..];
        }

        var lineEnd = comment.IndexOfAny('\r', '\n');
        return lineEnd < 0 ? [] : comment[lineEnd..];
    }

    private bool HasLineBreak(int start, int end) => text.AsSpan(start..end).ContainsAny('\r', '\n');

    private string IndentAt(int at)
    {
        var lineStart = text.AsSpan(0, at).LastIndexOfAny('\r', '\n') + 1;
        return Indentation.Of(text.AsSpan(lineStart..at)).ToString();
    }
}
