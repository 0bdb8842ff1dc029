using Sprk.Diagnostics;

namespace Sprk.Files;

/// <summary>A mapping or a list that an edit has entered. It keeps an object only for an entry that is asked for.</summary>
internal sealed class YamlCollection
{
    // An index takes much memory, so it is made only for a mapping that is searched again and again.
    private const int SearchesBeforeIndex = 8;

    private readonly YamlWrittenEntries original;

    // The entries that were asked for or added, by position.
    private readonly Dictionary<int, YamlEntry> kept = [];

    // The positions of the entries that are not removed.
    private readonly List<int> positions;
    private Dictionary<string, KeyPositions>? index;
    private int searches;

    public YamlCollection(YamlNode node)
    {
        Node = node;
        original = new(node);
        positions = [.. Enumerable.Range(0, original.Count)];
        WrittenCount = original.Count;
        foreach (var position in node.IsMapping ? positions : [])
        {
            if (IsMergeKey(KeyAt(position)))
                Merges.Add(Keep(position));
        }
    }

    public YamlNode Node { get; }

    public bool IsFlow => !Node.IsBlockCollection;

    /// <summary>The column of the entries, in block style.</summary>
    public int Column => original.Column;

    /// <summary>Where the text that the entries stand for starts. Brackets are outside it.</summary>
    public int Start => original.Start;

    public int End => original.End;

    /// <summary>What is before the closing bracket.</summary>
    public string Closing => original.Closing;

    public bool EndsWithComma => original.EndsWithComma;

    public int Count => positions.Count;

    public int OriginalCount => original.Count;

    /// <summary>How many entries it has with the removed ones.</summary>
    public int WrittenCount { get; private set; }

    /// <summary>The entries, to look at. A change to one of them may be lost.</summary>
    public IEnumerable<YamlEntry> Entries => positions.Select(Peek);

    /// <summary>The same with the removed ones, whose comments above them stay.</summary>
    public IEnumerable<YamlEntry> Written => Enumerable.Range(0, WrittenCount).Select(Peek);

    /// <summary>The entry of the <c>&lt;&lt;</c> key.</summary>
    public List<YamlEntry> Merges { get; } = [];

    public YamlEntry? Last => Count > 0 ? this[Count - 1] : null;

    public YamlEntry this[int number] => Keep(positions[number]);

    public YamlEntry? Find(string name)
    {
        if (++searches > SearchesBeforeIndex)
            index ??= IndexKeys();
        var (first, again) = index is null ? Search(name) : index.GetValueOrDefault(name);
        if (again is not { } repeated)
            return first is { } position ? Keep(position) : null;
        throw new SprkException(Codes.BadYaml, $"the key '{name}' is here twice", KeyAt(repeated).Place, "remove one of the two");
    }

    public void Append(YamlEntry entry, string ending)
    {
        entry.Before = (IsFlow ? FlowSeparator(ending) : ending + new string(' ', Column)).AsMemory();
        entry.Position = WrittenCount++;
        kept[entry.Position] = entry;
        positions.Add(entry.Position);
        if (entry.Key is not { IsScalar: true } key)
            return;
        if (IsMergeKey(key))
            Merges.Add(entry);
        index?[key.Value] = index.GetValueOrDefault(key.Value).With(entry.Position);
    }

    public void Remove(YamlEntry entry)
    {
        entry.IsRemoved = true;
        positions.Remove(entry.Position);
        Merges.Remove(entry);
        if (entry.Key is { IsScalar: true } key)
            index?.Remove(key.Value);
    }

    private static bool IsMergeKey(YamlNode key) => key is { Kind: YamlKind.Plain, ValueSpan: "<<" };

    private YamlEntry Peek(int position) => kept.GetValueOrDefault(position) ?? original.Read(position);

    private YamlEntry Keep(int position) => kept[position] = Peek(position);

    private YamlNode KeyAt(int position) =>
        kept.TryGetValue(position, out var entry) ? entry.Key!.Value : original.FirstNodeOf(position);

    private KeyPositions Search(string name)
    {
        KeyPositions found = default;
        foreach (var position in positions)
        {
            if (KeyAt(position) is { IsScalar: true } key && key.ValueSpan.SequenceEqual(name))
                found = found.With(position);
        }

        return found;
    }

    private Dictionary<string, KeyPositions> IndexKeys()
    {
        var found = new Dictionary<string, KeyPositions>(Count);
        foreach (var position in positions)
        {
            if (KeyAt(position) is { IsScalar: true, Value: var name })
                found[name] = found.GetValueOrDefault(name).With(position);
        }

        return found;
    }

    private string FlowSeparator(string ending)
    {
        if (Last is not { } last)
            return "";
        var before = last.Before.Span;
        if (YamlText.HasBreak(before))
            return ending + before[(before.LastIndexOfAny('\n', '\r') + 1)..].ToString();
        if (last.Comment.Length > 0)
            return ending + new string(' ', YamlText.ColumnOf(Node.Tree.Text, Start));
        return Count > 1 ? before.ToString() : " ";
    }

    /// <summary>Where a key is, and where it is for the second time.</summary>
    private readonly record struct KeyPositions(int? First, int? Again)
    {
        public KeyPositions With(int position) => First is null ? new(position, null) : new(First, Again ?? position);
    }
}
