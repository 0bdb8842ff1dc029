using Sprk.Diagnostics;

namespace Sprk.Files;

internal enum YamlKind : byte
{
    Plain,
    SingleQuoted,
    DoubleQuoted,
    BlockScalar,
    Alias,
    BlockMapping,
    BlockList,
    FlowMapping,
    FlowList,

    /// <summary>A mapping of one key that has no braces, as in <c>[a: b]</c>.</summary>
    FlowPair,
}

/// <summary>Where a node is in its text. Rows are in the text's order, so a collection's children follow it.</summary>
/// <param name="Lead">Where a key's or an item's entry starts. For a key's value, where the colon is, or -1.</param>
/// <param name="Start">Where the node starts, with its anchor and tag.</param>
/// <param name="Content">Where it starts without them.</param>
/// <param name="End">Where it ends, before any comment or line break.</param>
/// <param name="Next">The first row that is not inside it.</param>
/// <param name="Kind">What it is.</param>
/// <param name="InFlow">Whether it is inside brackets or braces.</param>
internal readonly record struct YamlRow(int Lead, int Start, int Content, int End, int Next, YamlKind Kind, bool InFlow);

/// <summary>A node's anchor, its tag, and the two as they are written.</summary>
internal sealed record YamlProperties(string? Anchor, string? Tag, string Written);

/// <summary>A node as it was parsed, before any edit inside it.</summary>
internal readonly record struct YamlNode(YamlTree Tree, int Number)
{
    public YamlRow Row => Tree.Rows[Number];

    public YamlKind Kind => Row.Kind;

    public bool IsScalar => Kind < YamlKind.Alias;

    public bool IsMapping => Kind is YamlKind.BlockMapping or YamlKind.FlowMapping or YamlKind.FlowPair;

    public bool IsList => Kind is YamlKind.BlockList or YamlKind.FlowList;

    public bool IsBlockCollection => Kind is YamlKind.BlockMapping or YamlKind.BlockList;

    public bool IsQuoted => Kind is YamlKind.SingleQuoted or YamlKind.DoubleQuoted;

    public bool IsBlank => Row.Start == Row.End;

    public bool IsNull => Kind == YamlKind.Plain && Tag is null && YamlScalars.IsNull(Value);

    public YamlProperties? Properties => Tree.Properties.GetValueOrDefault(Number);

    public string? Anchor => Properties?.Anchor;

    public string? Tag => Properties?.Tag;

    /// <summary>A scalar's value, or the name in an alias.</summary>
    public string Value => Tree.Values.TryGetValue(Number, out var value) ? value : Tree.Spelled(Row).ToString();

    /// <summary>The same, for a comparison that makes no string.</summary>
    public ReadOnlySpan<char> ValueSpan => Tree.Values.TryGetValue(Number, out var value) ? value : Tree.Spelled(Row);

    public int Column => YamlText.ColumnOf(Tree.Text, Row.Content);

    /// <summary>Its place, if it was in the file when that was read.</summary>
    public SourceRange Place => Tree.Origin is { } file ? new SourceRange(file, 0, 0).Slice(Row.Start, 1) : default;

    /// <summary>A list's items, or a mapping's keys and values by turns.</summary>
    public IEnumerable<YamlNode> Children()
    {
        var end = Row.Next;
        for (var child = Number + 1; child < end; child = Tree.Rows[child].Next)
            yield return new(Tree, child);
    }
}
