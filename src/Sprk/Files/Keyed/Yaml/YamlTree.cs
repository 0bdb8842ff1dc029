using Sprk.Diagnostics;

namespace Sprk.Files;

/// <summary>A parsed YAML text: a table with a row for each node, so that a large file needs few objects.</summary>
internal sealed class YamlTree(string text, Source? origin)
{
    public string Text { get; } = text;

    /// <summary>The file, or null for text that an edit made.</summary>
    public Source? Origin { get; } = origin;

    public YamlRows Rows { get; } = new();

    /// <summary>The top node of each document.</summary>
    public List<YamlNode> Roots { get; } = [];

    /// <summary>The values that differ from their spelling, by row.</summary>
    public Dictionary<int, string> Values { get; } = [];

    public Dictionary<int, YamlProperties> Properties { get; } = [];

    /// <summary>Whether a document starts with <c>---</c> or ends with <c>...</c>.</summary>
    public bool HasMarkers { get; set; }

    /// <summary>A scalar or an alias as it is written, without its quotes or star.</summary>
    public ReadOnlySpan<char> Spelled(YamlRow row) =>
        row.Kind switch
        {
            YamlKind.SingleQuoted or YamlKind.DoubleQuoted => Text.AsSpan((row.Content + 1)..(row.End - 1)),
            YamlKind.Alias => Text.AsSpan((row.Content + 1)..row.End),
            _ => Text.AsSpan(row.Content..row.End),
        };
}
