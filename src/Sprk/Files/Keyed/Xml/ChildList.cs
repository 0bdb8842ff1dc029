namespace Sprk.Files;

/// <summary>The children of an element. A long list that is often searched gets indexes.</summary>
internal sealed class ChildList
{
    private const int ShortList = 8;
    private const int SearchesBeforeIndex = 4;

    private Dictionary<string, List<ElementNode>>? byName;
    private Dictionary<IndexKey, Dictionary<string, List<ElementNode>>>? indexes;
    private int searches;

    public ElementNode? First { get; private set; }

    public ElementNode? Last { get; private set; }

    public List<ElementNode> Named(string name)
    {
        if (byName is null)
        {
            byName = [];
            var bySpan = byName.GetAlternateLookup<ReadOnlySpan<char>>();
            for (var child = First; child is not null; child = child.Next)
            {
                var named = bySpan.TryGetValue(child.Tag.Name, out var known) ? known : ListAt(byName, child.Name);
                named.Add(child);
            }
        }

        return ListAt(byName, name);
    }

    public List<ElementNode> Matching(PathStep step)
    {
        var named = Named(step.Name);
        if (step.Position is { } position)
        {
            var passing = step.Tests.Count == 0 ? named : named.FindAll(step.Accepts);
            return position <= passing.Count ? [passing[position - 1]] : [];
        }

        var candidates = named;
        if (named.Count > ShortList && ++searches > SearchesBeforeIndex)
        {
            foreach (var test in step.Tests.Where(test => test.Kind != TestKind.NoAttribute))
            {
                var indexed = IndexFor(new(step.Name, test.Kind, test.Name)).GetValueOrDefault(test.Value.Trim()) ?? [];
                if (indexed.Count < candidates.Count)
                    candidates = indexed;
            }
        }

        // An index may still list an element that has been changed or removed.
        return [.. candidates.Where(child => child.Parent is not null && step.Accepts(child)).Distinct()];
    }

    /// <summary>Adds a child, which must come after all others of its name.</summary>
    public void Insert(ElementNode child, ElementNode? previous)
    {
        Link(child, previous is null ? First : previous.Next);
        Link(previous, child);
        if (byName is not null)
            ListAt(byName, child.Name).Add(child);
    }

    public void Remove(ElementNode child)
    {
        Link(child.Previous, child.Next);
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
            _ => child.Named(key.Name).ConvertAll(inner => inner.Text),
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

    private void Link(ElementNode? left, ElementNode? right)
    {
        if (left is null)
            First = right;
        else
            left.Next = right;
        if (right is null)
            Last = left;
        else
            right.Previous = left;
    }

    private sealed record IndexKey(string Element, TestKind Kind, string Name);
}
