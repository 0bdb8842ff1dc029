using Sprk.Diagnostics;

namespace Sprk.Files;

/// <summary>A mapping or a list that an edit has entered.</summary>
internal sealed class YamlCollection
{
    private readonly Dictionary<string, YamlEntry> byKey = [];
    private readonly Dictionary<string, YamlNode> repeatedKeys = [];

    public YamlCollection(YamlNode node)
    {
        Node = node;
        Column = node.IsBlockCollection ? node.Column : 0;
        var text = node.Tree.Text;
        var hasBrackets = node.Kind is YamlKind.FlowList or YamlKind.FlowMapping;
        Start = node.Row.Content + (hasBrackets ? 1 : 0);
        var at = Start;
        foreach (var entry in YamlEntry.Of(node))
        {
            entry.Before = text.AsMemory(at..entry.Start);
            at = hasBrackets ? ReadSeparator(entry) : entry.End;
            Add(entry);
        }

        End = hasBrackets ? node.Row.End - 1 : at;
        Closing = text[at..End];
    }

    public YamlNode Node { get; }

    public bool IsFlow => !Node.IsBlockCollection;

    /// <summary>The column of the entries, in block style.</summary>
    public int Column { get; }

    /// <summary>Where the text that the entries stand for starts. Brackets are outside it.</summary>
    public int Start { get; }

    public int End { get; }

    /// <summary>What is before the closing bracket.</summary>
    public string Closing { get; }

    public bool EndsWithComma { get; private set; }

    public List<YamlEntry> Entries { get; } = [];

    /// <summary>The entries with the removed ones, whose comments above them stay.</summary>
    public List<YamlEntry> Written { get; } = [];

    /// <summary>The entry of the <c>&lt;&lt;</c> key.</summary>
    public List<YamlEntry> Merges { get; } = [];

    public YamlEntry? Find(string name)
    {
        if (repeatedKeys.TryGetValue(name, out var again))
            throw new SprkException(Codes.BadYaml, $"the key '{name}' is here twice", again.Place, "remove one of the two");
        return byKey.GetValueOrDefault(name);
    }

    public void Append(YamlEntry entry, string ending)
    {
        entry.Before = (IsFlow ? FlowSeparator(ending) : ending + new string(' ', Column)).AsMemory();
        Add(entry);
    }

    public void Remove(YamlEntry entry)
    {
        entry.IsRemoved = true;
        Entries.Remove(entry);
        Merges.Remove(entry);
        if (entry.Key is { IsScalar: true } key)
            byKey.Remove(key.Value);
    }

    private void Add(YamlEntry entry)
    {
        Entries.Add(entry);
        Written.Add(entry);
        if (entry.Key is not { IsScalar: true } key)
            return;
        var name = key.Value;
        if (name == "<<" && key.Kind == YamlKind.Plain)
            Merges.Add(entry);
        if (!byKey.TryAdd(name, entry))
            repeatedKeys.TryAdd(name, key);
    }

    private string FlowSeparator(string ending)
    {
        if (Entries.Count == 0)
            return "";
        var last = Entries[^1];
        var before = last.Before.Span;
        if (YamlText.HasBreak(before))
            return ending + before[(before.LastIndexOfAny('\n', '\r') + 1)..].ToString();
        if (last.Comment.Length > 0)
            return ending + new string(' ', YamlText.ColumnOf(Node.Tree.Text, Start));
        return Entries.Count > 1 ? before.ToString() : " ";
    }

    private int ReadSeparator(YamlEntry entry)
    {
        var text = entry.Text;
        var at = entry.End;
        var next = YamlText.SkipTrivia(text, at);
        EndsWithComma = text[next] == ',';
        if (EndsWithComma)
        {
            entry.BeforeComma = text[at..next];
            at = next + 1;
        }

        if (text.AsSpan(at).TrimStart(" \t") is ['#', ..])
            entry.Comment = text[at..YamlText.LineEnd(text, at)];
        return at + entry.Comment.Length;
    }
}
