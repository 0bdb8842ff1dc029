namespace Sprk.Files;

/// <summary>Finds the children of an element. Indexes take much memory, so only a list that is often searched gets them.</summary>
internal sealed class ChildList(Siblings order)
{
    private const int ShortList = 8;

    // One edit searches a list up to a dozen times.
    private const int SearchesBeforeIndex = 24;

    private Dictionary<string, List<ElementNode>>? byName;
    private Dictionary<IndexKey, Dictionary<string, List<ElementNode>>>? indexes;
    private int searches;

    public Siblings Order => order;

    /// <summary>The children of one name, to look at.</summary>
    public IEnumerable<ElementNode> Named(string name)
    {
        if (++searches > SearchesBeforeIndex)
            byName ??= IndexNames();
        return byName is null ? order.Peeked.Where(child => child.Tag.Name.SequenceEqual(name)) : ListAt(byName, name);
    }

    /// <summary>The children that a step of a path means, to look at.</summary>
    public IEnumerable<ElementNode> Matching(PathStep step)
    {
        var named = Named(step.Name);
        if (step.Position is { } position)
            return (step.Tests.Count == 0 ? named : named.Where(step.Accepts)).Skip(position - 1).Take(1);
        if (byName?[step.Name] is not { Count: > ShortList } candidates)
            return named.Where(step.Accepts);
        foreach (var test in step.Tests.Where(test => test.Kind != TestKind.NoAttribute))
        {
            var indexed = IndexFor(new(step.Name, test.Kind, test.Name)).GetValueOrDefault(test.Value.Trim()) ?? [];
            if (indexed.Count < candidates.Count)
                candidates = indexed;
        }

        // An index may still list an element that has been changed or removed.
        return candidates.Where(child => child.Parent is not null && step.Accepts(child)).Distinct();
    }

    /// <summary>Adds a child, which must come after all others of its name.</summary>
    public void Insert(ElementNode child, ElementNode? previous)
    {
        order.Insert(child, previous);
        if (byName is not null)
            ListAt(byName, child.Name).Add(child);
    }

    public void Remove(ElementNode child)
    {
        order.Remove(child);
        byName?[child.Name].Remove(child);
        child.Parent = null;
    }

    /// <summary>Lists a child under the values that it has now.</summary>
    public void NoteChange(ElementNode child)
    {
        if (indexes is null)
            return;
        foreach (var (key, index) in indexes)
        {
            if (child.Tag.Name.SequenceEqual(key.Element))
                AddTo(index, key, child);
        }
    }

    private static List<ElementNode> ListAt(Dictionary<string, List<ElementNode>> lists, string key)
    {
        if (lists.TryGetValue(key, out var list))
            return list;
        list = new(capacity: 1);
        lists[key] = list;
        return list;
    }

    private static void AddTo(Dictionary<string, List<ElementNode>> index, IndexKey key, ElementNode child)
    {
        List<string?> values = key.Kind switch
        {
            TestKind.Attribute => [child.Tag.ValueOf(key.Name)],
            TestKind.OwnText => [child.Text],
            _ => [.. child.Named(key.Name).Select(inner => inner.Text)],
        };
        foreach (var value in values.OfType<string>())
        {
            var list = ListAt(index, value.Trim());
            if (list.Count == 0 || list[^1] != child)
                list.Add(child);
        }
    }

    private Dictionary<string, List<ElementNode>> IndexFor(IndexKey key)
    {
        indexes ??= [];
        if (indexes.TryGetValue(key, out var index))
            return index;
        index = new(StringComparer.OrdinalIgnoreCase);
        indexes[key] = index;
        foreach (var child in Named(key.Element))
            AddTo(index, key, child);
        return index;
    }

    private Dictionary<string, List<ElementNode>> IndexNames()
    {
        Dictionary<string, List<ElementNode>> lists = [];
        var bySpan = lists.GetAlternateLookup<ReadOnlySpan<char>>();
        for (var child = order.First; child is not null; child = order.After(child))
        {
            var named = bySpan.TryGetValue(child.Tag.Name, out var known) ? known : ListAt(lists, child.Name);
            named.Add(child);
        }

        return lists;
    }

    private sealed record IndexKey(string Element, TestKind Kind, string Name);
}
