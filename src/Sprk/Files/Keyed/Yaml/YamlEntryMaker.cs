using Sprk.Diagnostics;
using Sprk.Text;

namespace Sprk.Files;

/// <summary>
/// Makes the text of a new or changed entry, and parses it to see that it holds the value. If it does not, as when a comment
/// would fall inside a block scalar, the value is written on one line.
/// </summary>
internal sealed class YamlEntryMaker(YamlGraph graph, YamlWriter writer, string ending)
{
    public YamlEntry Added(YamlCollection parent, string name, YamlNode value)
    {
        var head = parent.Node.IsMapping ? writer.Key(name, parent.IsFlow) + ":" : "-";
        var entry = parent.IsFlow ? null : Parse(parent, YamlText.Hang(writer.Attach(head, value), parent.Column), value);
        var prefix = parent.IsFlow && parent.Node.IsList ? "" : head + " ";
        return entry ?? Parse(parent, prefix + writer.Flow(value), value) ?? throw Unwritable(parent.Node);
    }

    /// <summary>The entry with another value. Its key, its anchor and its comments stay. A document has no parent.</summary>
    public YamlEntry Changed(YamlCollection? parent, YamlEntry old, YamlNode value)
    {
        var anchor = old.Value.Anchor is { } name && value.Anchor is null && value.Kind != YamlKind.Alias ? $"&{name} " : "";
        if (parent is null)
            return ChangedDocument(old, value, anchor);
        var entry = parent.IsFlow ? null : Parse(parent, BlockText(parent, old, value, anchor), value);
        entry ??= Parse(parent, OneLineText(parent, old, anchor + writer.Flow(value)), value);

        // A colon right after a lone '?' would make that the key.
        var keepsKey = old.Key is not { } key || (entry?.Key is { } written && graph.Digest(written) == graph.Digest(key));
        return entry is not null && keepsKey ? entry : throw Unwritable(old.Value);
    }

    private static SprkException Unwritable(YamlNode at) =>
        new(Codes.BadYaml, "the value cannot be written here so that it reads back the same", at.Place);

    // The key with its colon, or the dash.
    private static string HeadOf(YamlCollection parent, YamlEntry old)
    {
        var row = old.Value.Row;
        if (old.Key is null)
            return parent.IsFlow ? "" : "-";
        if (row.Lead >= 0)
            return old.Text[old.Start..(row.Lead + 1)];
        return old.Text[old.Start..row.Start] + (parent.IsFlow ? ":" : "\n" + new string(' ', parent.Column) + ":");
    }

    private static string OneLineText(YamlCollection parent, YamlEntry old, string value)
    {
        var row = old.Value.Row;
        var head = HeadOf(parent, old);
        if (old.Value.IsBlockCollection || old.Value.Kind == YamlKind.BlockScalar)
            return $"{head} {value}{CommentsOf(old)}";
        var isUnspaced = old.Value.IsBlank || (old.Key is not null && row.Start == row.Lead + 1);
        return (isUnspaced ? head + " " : old.Text[old.Start..row.Start]) + value + old.Text[row.End..old.End];
    }

    // The comments beside the old value and not inside it, each with the spaces and line breaks before it.
    private static string CommentsOf(YamlEntry old)
    {
        var row = old.Value.Row;
        var text = old.Text;
        var isBlockScalar = old.Value.Kind == YamlKind.BlockScalar;
        var end = isBlockScalar ? YamlText.LineEnd(text, row.Content) : row.Content;
        var comments = new StringBuilder();
        for (var at = row.Lead < 0 ? end : row.Lead + 1; at < end; at++)
        {
            if (text[at] != '#' || !YamlText.IsBlank(text[at - 1]))
                continue;
            var start = text.AsSpan(0, at).TrimEnd(" \t\r\n").Length;
            at = YamlText.LineEnd(text, at);
            comments.Append(text.AsSpan(start..at));
        }

        var after = old.Value.IsBlockCollection ? "" : text[row.End..old.End];
        return comments + (after.Contains('#') ? after : "");
    }

    private string BlockText(YamlCollection parent, YamlEntry old, YamlNode value, string anchor)
    {
        var spelled = writer.Restyled(value);
        if (!value.IsBlockCollection && value.Kind != YamlKind.BlockScalar && !spelled.Contains('\n'))
            return OneLineText(parent, old, anchor + spelled);

        // The old head may be several lines, which are indented already.
        var lines = YamlText.Hang(writer.Attach(old.Key is null ? "-" : ":", value, anchor), parent.Column)[1..];
        var comments = CommentsOf(old);
        var firstLineEnd = YamlText.LineEnd(lines, 0);
        var ownComment = YamlText.LineEnd(comments, 0);
        if (value.Kind != YamlKind.BlockScalar)
            return HeadOf(parent, old) + lines.Insert(firstLineEnd, comments);

        // Comments below a block scalar must be further out than its text.
        var below = comments[ownComment..].Split('\n', '\r').Select(line => line.Trim()).Where(line => line.Length > 0);
        var moved = string.Concat(below.Select(comment => "\n" + new string(' ', parent.Column) + comment));
        return HeadOf(parent, old) + lines.Insert(firstLineEnd, comments[..ownComment]) + moved;
    }

    private YamlEntry ChangedDocument(YamlEntry old, YamlNode value, string anchor)
    {
        var text = writer.Restyled(value);
        var startsLine = YamlText.ColumnOf(old.Text, old.Start) == 0;
        if (anchor.Length > 0)
            text = anchor.TrimEnd() + "\n" + text;
        if (!startsLine && (old.Value.IsBlank || value.IsBlockCollection))
            text = "\n" + text;
        var tree = YamlReader.ReadPart(LineEndings.To(ending, text));
        return new(null, tree.Roots[0], 0, tree.Text.Length - 1);
    }

    private YamlEntry? Parse(YamlCollection parent, string text, YamlNode value)
    {
        var brackets = parent.Node.IsMapping ? "{}" : "[]";
        var own = LineEndings.To(ending, text);
        YamlTree tree;
        try
        {
            tree = YamlReader.ReadPart(parent.IsFlow ? brackets[0] + own + brackets[1] : new string(' ', parent.Column) + own);
        }
        catch (SprkException)
        {
            return null;
        }

        if (tree.Roots is not [var root] || root.IsMapping != parent.Node.IsMapping)
            return null;
        var children = root.Children().ToList();
        if (children.Count != (root.IsMapping ? 2 : 1) || graph.Digest(children[^1]) != graph.Digest(value))
            return null;
        var entry = YamlEntry.Of(root, children[0], parent.Column);
        return new(entry.Key, entry.Value, entry.Start, tree.Text.Length - (parent.IsFlow ? 2 : 1));
    }
}
