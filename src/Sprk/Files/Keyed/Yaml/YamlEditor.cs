using Sprk.Diagnostics;

namespace Sprk.Files;

/// <summary>Follows pointers through one document of a file, and makes the edits.</summary>
internal sealed class YamlEditor(YamlEntry root, YamlGraph graph, YamlStyle style, string ending)
{
    private readonly YamlAnchors anchors = new(graph.Links(root.Value));

    // The digests of the items of lists that were added to, so that each further item costs one look-up.
    private readonly Dictionary<YamlCollection, KnownItems<UInt128>> knownItems = [];

    /// <summary>The scalar at a pointer, if there is one.</summary>
    public string? TextAt(IEnumerable<string> path)
    {
        var node = root.Value;
        foreach (var name in path)
        {
            if (!node.IsMapping && !node.IsList)
                return null;
            var collection = graph.Open(node);
            var entry = node.IsMapping ? collection.Find(name) ?? FindMerged(collection, name, []) : ItemAt(collection, name);
            if (entry is null)
                return null;
            node = anchors.Resolve(entry.Value);
        }

        return node.IsScalar ? node.Value : null;
    }

    public bool Apply(KeyedEdit edit)
    {
        var slot = new Slot(null, root);
        for (var depth = 0; depth < edit.Path.Count; depth++)
        {
            var node = slot.Entry.Value;
            var name = edit.Path[depth];
            if (node.Kind == YamlKind.Alias)
                throw Refusal($"the pointer leads through the alias '*{node.Value}'", node, "point at the anchored value instead");
            if (node.Anchor is not null && anchors.IsUsed(node))
                knownItems.Clear();
            if (node.IsScalar)
                return edit.Action != KeyedAction.Remove && SetBelowScalar(slot, edit, depth);
            var collection = graph.Open(node);
            var entry = node.IsMapping ? collection.Find(name) : ItemAt(collection, name);
            if (entry is null)
                return node.IsMapping ? AddKey(slot, collection, edit, depth) : AddItem(slot, collection, edit, depth);
            knownItems.Remove(collection);
            if (edit.Action == KeyedAction.Remove && depth == edit.Path.Count - 1)
                return Remove(slot, collection, entry, name);
            slot = new(collection, entry);
        }

        if (edit.Action == KeyedAction.Remove)
            throw new SprkException(Codes.BadYaml, "the whole document cannot be removed");
        var isMissing = slot.Parent is null && root.Value.IsBlank;
        return (edit.Action == KeyedAction.Set || isMissing) && Set(slot, edit, isMissing);
    }

    private static SprkException Refusal(string message, YamlNode at, string? hint = null) =>
        new(Codes.BadYaml, message, at.Place, hint);

    private static int? IndexIn(string name)
    {
        var isIndex = int.TryParse(name, NumberStyles.None, CultureInfo.InvariantCulture, out var index);
        return isIndex && (name == "0" || name[0] != '0') ? index : null;
    }

    private static YamlEntry? ItemAt(YamlCollection list, string name) =>
        IndexIn(name) is { } index && index < list.Count ? list[index] : null;

    // The edit's value, inside the mappings and lists that the pointer names from a depth on.
    private static YamlNode ValueOf(KeyedEdit edit, int depth, YamlWriter writer)
    {
        var value = edit.Value is WrittenValue written
            ? YamlReader.ReadValue(written.Text, written.Place)
            : YamlReader.ReadValue(writer.Plain(((PlainValue)edit.Value!).Value, inFlow: false));
        foreach (var name in edit.Path.Skip(depth).Reverse())
            value = YamlReader.ReadValue(writer.Attach(name == "-" ? "-" : writer.Key(name, inFlow: false) + ":", value) + "\n");
        return value;
    }

    private bool Set(Slot slot, KeyedEdit edit, bool isMissing)
    {
        var old = slot.Entry.Value;
        var writer = new YamlWriter(style.Like(old));
        var value = ValueOf(edit, edit.Path.Count, writer);
        if (!isMissing && AreEqual(old, value))
            return false;
        anchors.RequireUnused(graph.Links(old));
        if (YamlScalars.KindOf(old) is { } kind)
            edit.OnReplacingScalar?.Invoke(kind);

        // A collection that was in brackets stays so.
        var staysFlow = !old.IsScalar && old.Kind != YamlKind.Alias && !old.IsBlockCollection && graph.Children(old).Any();
        if (staysFlow && edit.Value is PlainValue)
            value = YamlReader.ReadValue(writer.Flow(value));
        return Replace(slot, value, writer);
    }

    private bool SetBelowScalar(Slot slot, KeyedEdit edit, int depth)
    {
        var old = slot.Entry.Value;
        if (!old.IsNull)
            throw Refusal($"this is a single value, so it cannot hold '{edit.Path[depth]}'", old);
        anchors.RequireUnused([old]);
        var writer = new YamlWriter(style);
        return Replace(slot, ValueOf(edit, depth, writer), writer);
    }

    private bool AddKey(Slot slot, YamlCollection mapping, KeyedEdit edit, int depth)
    {
        var name = edit.Path[depth];
        var merged = FindMerged(mapping, name, []);
        if (merged is not null && (depth < edit.Path.Count - 1 || edit.Action == KeyedAction.Remove))
            throw MergeRefusal(mapping, name);
        if (edit.Action == KeyedAction.Remove || (merged is not null && edit.Action == KeyedAction.Keep))
            return false;
        if (name == "-")
            throw Refusal("'-' adds to a list, but this is a mapping", mapping.Node);
        var writer = new YamlWriter(style);
        var value = ValueOf(edit, depth + 1, writer);
        if (merged is not null && AreEqual(merged.Value, value))
            return false;

        // An empty pair of braces is how block style spells an empty mapping.
        if (mapping.Count == 0 && IsBareInBlock(slot, mapping))
            return Replace(slot, ValueOf(edit, depth, writer), writer);
        return Append(mapping, name, value, writer);
    }

    private bool AddItem(Slot slot, YamlCollection list, KeyedEdit edit, int depth)
    {
        var name = edit.Path[depth];
        if (name != "-" && IndexIn(name) is null)
            throw Refusal($"this is a list, so '{name}' must be an index or '-'", list.Node);
        if (edit.Action == KeyedAction.Remove && name == "-")
            throw Refusal("'-' names no item that could be removed", list.Node, "give the item's index");
        if (edit.Action == KeyedAction.Remove)
            return false;
        if (name != "-")
            throw Refusal($"this list has no item {name}", list.Node, "items count from 0, and '-' adds one");
        var writer = new YamlWriter(style.Like(list.Last?.Value));
        var value = ValueOf(edit, depth + 1, writer);
        if (!knownItems.ContainsKey(list))
            knownItems[list] = new(() => list.Entries.Select(item => graph.Digest(item.Value, anchors)));
        var digest = graph.Digest(value, anchors);
        if (knownItems[list].Has(digest))
            return false;
        if (list.Count == 0 && value.IsBlockCollection && IsBareInBlock(slot, list))
            return Replace(slot, ValueOf(edit, depth, writer), writer);
        Append(list, name, value, writer);
        knownItems[list].Add(digest);
        return true;
    }

    private static bool IsBareInBlock(Slot slot, YamlCollection empty) =>
        slot.Parent is not { IsFlow: true } && empty.Node.Tag is null && empty.WrittenCount == 0 && !empty.Closing.Contains('#');

    private bool Remove(Slot slot, YamlCollection collection, YamlEntry entry, string name)
    {
        if (name != "<<" && FindMerged(collection, name, []) is not null)
            throw MergeRefusal(collection, name);
        var links = LinksOf(entry);
        anchors.RequireUnused(links);
        if (collection.Count == 1 && !collection.IsFlow)
        {
            // With no entries at all it would be null.
            var empty = $"{collection.Node.Properties?.Written} {(collection.Node.IsList ? "[]" : "{}")}";
            return Replace(slot, YamlReader.ReadValue(empty), new(style));
        }

        anchors.Exchange(links, []);
        collection.Remove(entry);
        return true;
    }

    private bool Append(YamlCollection collection, string name, YamlNode value, YamlWriter writer)
    {
        var entry = new YamlEntryMaker(graph, writer, ending).Added(collection, name, value);
        anchors.Exchange([], LinksOf(entry));
        collection.Append(entry, ending);
        return true;
    }

    private bool Replace(Slot slot, YamlNode value, YamlWriter writer)
    {
        var entry = new YamlEntryMaker(graph, writer, ending).Changed(slot.Parent, slot.Entry, value);
        anchors.Exchange(LinksOf(slot.Entry), LinksOf(entry));
        slot.Entry.Become(entry);
        return true;
    }

    private List<YamlNode> LinksOf(YamlEntry entry) =>
        entry.Key is { } key ? [.. graph.Links(key), .. graph.Links(entry.Value)] : graph.Links(entry.Value);

    private bool AreEqual(YamlNode old, YamlNode value) => graph.Digest(old, anchors) == graph.Digest(value, anchors);

    private static SprkException MergeRefusal(YamlCollection mapping, string name) =>
        Refusal($"'{name}' comes from this merge key", mapping.Merges[0].Key!.Value, "point at the anchored value instead");

    private YamlEntry? FindMerged(YamlCollection mapping, string name, HashSet<YamlNode> seen)
    {
        foreach (var merge in mapping.Merges)
        {
            var merged = anchors.Resolve(merge.Value);
            var sources = merged.IsList ? graph.Children(merged).Select(anchors.Resolve) : [merged];
            foreach (var source in sources.Where(source => source.IsMapping && seen.Add(source)).Select(graph.Open))
            {
                if ((source.Find(name) ?? FindMerged(source, name, seen)) is { } entry)
                    return entry;
            }
        }

        return null;
    }

    /// <summary>An entry and the collection that has it. A document has none.</summary>
    private readonly record struct Slot(YamlCollection? Parent, YamlEntry Entry);
}
