using Sprk.Text;

namespace Sprk.Files;

/// <summary>Puts the commas, blanks and line breaks around entries that come and go, in the way of their neighbours.</summary>
internal sealed class JsonLayout(string text, string ending)
{
    private const string Blank = JsonScanner.Blank;

    private string colon = ": ";

    /// <summary>Whether an empty container gets lines of its own for its first entry.</summary>
    public bool Spreads { get; set; }

    private string Step => field ??= Indentation.StepOf(text);

    public static bool HasLineBreak(ReadOnlySpan<char> text) => text.ContainsAny('\r', '\n');

    /// <summary>New members get the same spaces around the colon as the last member of the nearest object on their path.</summary>
    public void AdoptColonOf(JsonContainer container, bool isRoot)
    {
        if (isRoot)
            colon = ": ";
        if (!container.IsObject || container.Count == 0)
            return;
        var key = container[container.Count - 1].Key;
        var separator = key[(key.LastIndexOf('"') + 1)..];
        if (separator is ":" or ": " or " : ")
            colon = separator;
    }

    /// <summary>Wraps a value in an object or array for each name. With spread, each level gets lines of its own.</summary>
    public string Nest(string[] path, string json, string indent, bool spread)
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

    public void Append(JsonContainer parent, string[] path, string json, bool isRoot)
    {
        var (lead, indent, spread) = parent.Count == 0 ? MakeRoomForFirst(parent, isRoot || Spreads) : MakeRoomAfterLast(parent);
        var value = Nest(path[1..], json, indent, spread);
        var key = parent.IsObject ? JsonText.Quote(path[0]) + colon : "";
        parent.Add(new(new("value", value), 0, value.Length) { Lead = lead, Key = key, Indent = indent });
        Spreads |= spread || HasLineBreak(value);
    }

    /// <summary>Takes out an entry with one comma. Comments stay, except one at the end of the entry's own line.</summary>
    public static void Remove(JsonContainer parent, int index)
    {
        var next = index + 1 < parent.Count ? parent[index + 1] : null;
        var before = parent[index].Lead;
        var after = next?.Lead ?? parent.Tail;
        if (CommaIn(after) is { } following)
            after = after.Remove(following, 1);
        else if (CommaIn(before) is { } preceding)
            before = before.Remove(preceding, 1);
        parent.RemoveAt(index);
        var joined = Join(before, after, isLast: next is null);
        if (next is not null)
            next.Lead = joined;
        else
            parent.Tail = parent.Count == 0 && string.IsNullOrWhiteSpace(joined) ? "" : joined;
    }

    private static string Join(string before, string after, bool isLast)
    {
        var head = before.TrimEnd(' ', '\t');
        var rest = after.TrimStart(' ', '\t');
        var lineEnd = rest.AsSpan().IndexOfAny('\r', '\n');
        var startsLine = head is [.., '\r' or '\n'];
        var endsLine = lineEnd == 0 || rest.StartsWith("//", StringComparison.Ordinal);
        if (startsLine && endsLine)
        {
            // The entry had a line of its own, which goes with it.
            var endingLength = rest.AsSpan(lineEnd).StartsWith("\r\n") ? 2 : 1;
            return head + rest[(lineEnd + endingLength)..];
        }

        return isLast || endsLine ? head + after : before + rest;
    }

    private static int? CommaIn(string gap)
    {
        var at = new JsonScanner(new("gap", gap)).SkipGap(0);
        return at < gap.Length ? at : null;
    }

    // What is new goes after any comments, and before the white space that leads to the closing bracket.
    private static (int CommentsEnd, int LineEnd) PlacesIn(string tail)
    {
        var commentsEnd = tail.AsSpan().TrimEnd(Blank).Length;
        return (commentsEnd, commentsEnd + Math.Max(tail.AsSpan(commentsEnd).IndexOfAny('\r', '\n'), 0));
    }

    private Room MakeRoomForFirst(JsonContainer parent, bool spread)
    {
        var tail = parent.Tail;
        var (commentsEnd, lineEnd) = PlacesIn(tail);
        if (!spread && !HasLineBreak(tail))
        {
            parent.Tail = tail[commentsEnd..];
            return new(tail[..commentsEnd], parent.Indent, Spread: false);
        }

        var indent = parent.Indent + Step;
        parent.Tail = HasLineBreak(tail.AsSpan(commentsEnd)) ? tail[lineEnd..] : ending + parent.Indent;
        return new(tail[..lineEnd] + ending + indent, indent, Spread: true);
    }

    private Room MakeRoomAfterLast(JsonContainer parent)
    {
        var tail = parent.Tail;
        var (commentsEnd, lineEnd) = PlacesIn(tail);
        var last = parent[parent.Count - 1];
        var gap = last.Lead[last.Lead.AsSpan().TrimEnd(Blank).Length..];
        var spread = HasLineBreak(gap) || tail.Contains("//", StringComparison.Ordinal);
        if (spread)
            gap = ending + last.Indent;
        else if (parent.Count == 1)
            gap = colon == ":" ? "" : " ";
        var at = spread ? lineEnd : commentsEnd;

        // A list that ends in a comma still does so afterwards.
        var endsInComma = CommaIn(tail) is not null;
        parent.Tail = (endsInComma ? "," : "") + tail[at..];
        return new((endsInComma ? "" : ",") + tail[..at] + gap, last.Indent, spread);
    }

    private readonly record struct Room(string Lead, string Indent, bool Spread);
}
