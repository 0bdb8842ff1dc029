using System.Collections;

namespace Sprk.Files;

/// <summary>The members of a table, in order: those of a row in an outline, as edits have left them, and then new ones.</summary>
internal sealed class TomlMembers(TomlView? view = null, int row = 0) : IReadOnlyCollection<TomlNode>
{
    // What has taken the place of one of the row's members; null if it is removed.
    private readonly Dictionary<string, TomlNode?> replaced = [];
    private readonly OrderedDictionary<string, TomlNode> added = [];

    public int Count { get; private set; } = view?.Outline.HolderOf(row).Count ?? 0;

    public TomlNode? Find(string name) => added.TryGetValue(name, out var member) ? member : FindOriginal(name);

    public void Set(string name, TomlNode member)
    {
        if (FindOriginal(name) is not null)
            replaced[name] = member;
        else if (added.TryAdd(name, member))
            Count++;
        else
            added[name] = member;
    }

    public void Remove(string name)
    {
        if (!added.Remove(name))
            replaced[name] = null;
        Count--;
    }

    public IEnumerator<TomlNode> GetEnumerator()
    {
        foreach (var child in view?.Outline.ChildrenOf(row) ?? [])
        {
            var original = view!.NodeAt(child);
            if (replaced.GetValueOrDefault(original.Name!, original) is { } member)
                yield return member;
        }

        foreach (var member in added.Values)
            yield return member;
    }

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    private TomlNode? FindOriginal(string name)
    {
        if (replaced.TryGetValue(name, out var member) || view is null)
            return member;
        return view.Outline.Find(row, name) is var child and not TomlOutline.None ? view.NodeAt(child) : null;
    }
}
