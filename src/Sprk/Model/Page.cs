using System.Collections;
using Sprk.Diagnostics;
using Sprk.Model;

namespace Sprk;

/// <summary>The entries of a tool, ordered and keyed. Every operation on one entry takes constant time.</summary>
public sealed class Page : IReadOnlyCollection<Resource>
{
    private readonly LinkedList<Resource> entries = [];
    private readonly Dictionary<Resource, LinkedListNode<Resource>> nodes = [];
    private readonly Dictionary<string, Resource> keys = [];

    internal Page() { }

    /// <summary>Whether it may have a module. Most pages have none, and so skip all that modules need.</summary>
    internal bool HasModules { get; private set; }

    /// <summary>How many entries there are.</summary>
    public int Count => entries.Count;

    /// <summary>The first entry, or null.</summary>
    public Resource? First => entries.First?.Value;

    /// <summary>The last entry, or null.</summary>
    public Resource? Last => entries.Last?.Value;

    /// <summary>The entry with a key; an option answers to <c>--word</c> and to <c>-x</c>.</summary>
    /// <param name="key">The key.</param>
    /// <exception cref="SprkException">No entry has it.</exception>
    public Resource this[string key] => Find(key) ?? throw new SprkException(Unknown(key, default));

    internal List<Option> Options => OfKind<Option>();

    /// <summary>The entry with a key, or null.</summary>
    /// <param name="key">The key.</param>
    public Resource? Find(string key) => keys.TryGetValue(key, out var entry) ? entry : null;

    /// <summary>The entry after another, or null.</summary>
    /// <param name="entry">An entry of this page.</param>
    public Resource? Next(Resource entry) => NodeOf(entry).Next?.Value;

    /// <summary>The entry before another, or null.</summary>
    /// <param name="entry">An entry of this page.</param>
    public Resource? Previous(Resource entry) => NodeOf(entry).Previous?.Value;

    /// <summary>Adds an entry at the end.</summary>
    /// <param name="entry">The new entry.</param>
    /// <exception cref="SprkException">Another entry has its flag or key.</exception>
    public void Add(Resource entry) => AddToIndex(entries.AddLast(RequireNew(entry)));

    /// <summary>Adds an entry before another.</summary>
    /// <param name="anchor">An entry of this page.</param>
    /// <param name="entry">The new entry.</param>
    public void InsertBefore(Resource anchor, Resource entry) => AddToIndex(entries.AddBefore(NodeOf(anchor), RequireNew(entry)));

    /// <summary>Adds an entry after another.</summary>
    /// <param name="anchor">An entry of this page.</param>
    /// <param name="entry">The new entry.</param>
    public void InsertAfter(Resource anchor, Resource entry) => AddToIndex(entries.AddAfter(NodeOf(anchor), RequireNew(entry)));

    /// <summary>Puts an entry in the place of another.</summary>
    /// <param name="old">An entry of this page.</param>
    /// <param name="entry">The new entry.</param>
    public void Replace(Resource old, Resource entry)
    {
        var node = NodeOf(old);
        node.Value = RequireNew(entry, old);
        RemoveFromIndex(old);
        AddToIndex(node);
    }

    /// <summary>Takes an entry off the page.</summary>
    /// <param name="entry">An entry of this page.</param>
    public void Remove(Resource entry)
    {
        entries.Remove(NodeOf(entry));
        RemoveFromIndex(entry);
    }

    /// <summary>The entries, in order.</summary>
    public IEnumerator<Resource> GetEnumerator() => entries.GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    internal List<T> OfKind<T>()
        where T : Resource
    {
        List<T> found = [];
        for (var node = entries.First; node is not null; node = node.Next)
        {
            if (node.Value is T entry)
                found.Add(entry);
        }

        return found;
    }

    internal bool Contains(Resource entry) => nodes.ContainsKey(entry);

    internal Option? OptionOf(string flag) => Find(flag) as Option;

    internal Option OptionOf(string flag, SourceRange place) => OptionOf(flag) ?? throw new SprkException(Unknown(flag, place));

    internal Fault Unknown(string key, SourceRange place)
    {
        var kind = key.StartsWith('-') ? "option" : "entry";
        return new(Codes.UnknownOption, $"there is no {kind} '{key}'", place, Suggestion.For(key, keys.Keys));
    }

    private static string[] KeysOf(Resource entry)
    {
        if (entry is Option { OtherWords.Length: > 0 } option)
            return [.. option.Spellings];
        if (entry is Module module)
            return [.. module.Names.ConvertAll(name => name + Module.Separator)];
        if (entry is Option { Letter: { } letter, Word: not null })
            return [entry.Key!, "-" + letter];
        return entry.Key is null ? [] : [entry.Key];
    }

    private LinkedListNode<Resource> NodeOf(Resource entry) =>
        nodes.GetValueOrDefault(entry) ?? throw new ArgumentException("That entry is not on this page.", nameof(entry));

    private Resource RequireNew(Resource entry, Resource? replaced = null)
    {
        foreach (var key in KeysOf(entry))
        {
            var other = Find(key);
            if (other is null || other == replaced)
                continue;
            if (entry is Module)
                throw new SprkException(Codes.DuplicateOption, $"there is a module '{key[..^1]}' already", entry.Place);
            var owner = other.Key == key ? "" : $", with {other.Key}";
            throw new SprkException(Codes.DuplicateOption, $"'{key}' is on the page already{owner}", entry.Place);
        }

        if (entry != replaced && Contains(entry))
            throw new ArgumentException("That entry is on this page already.", nameof(entry));
        return entry;
    }

    private void AddToIndex(LinkedListNode<Resource> node)
    {
        nodes[node.Value] = node;
        HasModules |= node.Value is Module;
        foreach (var key in KeysOf(node.Value))
            keys[key] = node.Value;
    }

    private void RemoveFromIndex(Resource entry)
    {
        nodes.Remove(entry);
        foreach (var key in KeysOf(entry))
            keys.Remove(key);
    }
}
