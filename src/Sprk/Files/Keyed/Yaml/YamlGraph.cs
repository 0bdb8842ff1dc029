using System.IO.Hashing;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Sprk.Files;

/// <summary>A file's nodes as the edits so far have left them.</summary>
internal sealed class YamlGraph
{
    private readonly Dictionary<YamlNode, YamlCollection> opened = [];

    public YamlCollection? IfOpen(YamlNode node) => opened.GetValueOrDefault(node);

    public YamlCollection Open(YamlNode node)
    {
        if (!opened.TryGetValue(node, out var collection))
        {
            collection = new(node);
            opened[node] = collection;
        }

        return collection;
    }

    /// <summary>A list's items, or a mapping's keys and values by turns.</summary>
    public IEnumerable<YamlNode> Children(YamlNode node) =>
        IfOpen(node)?.Entries.SelectMany(entry => entry.Key is { } key ? [key, entry.Value] : new[] { entry.Value })
        ?? node.Children();

    /// <summary>The anchored nodes and the aliases in a node, itself included.</summary>
    public List<YamlNode> Links(YamlNode node)
    {
        List<YamlNode> links = [];
        AddLinks(node, links);
        return links;
    }

    /// <summary>
    /// A hash that is the same for equal values, whatever their spelling and the order of their keys. An alias counts by its
    /// name, unless the anchors are given.
    /// </summary>
    public UInt128 Digest(YamlNode node, YamlAnchors? anchors = null) => Digest(node, anchors, []);

    private static UInt128 Hash(string text) => XxHash128.HashToUInt128(MemoryMarshal.AsBytes(text.AsSpan()));

    private static UInt128 Hash(UInt128 first, UInt128 second) => XxHash128.HashToUInt128(MemoryMarshal.AsBytes([first, second]));

    private UInt128 Digest(YamlNode node, YamlAnchors? anchors, Dictionary<YamlNode, UInt128> targets)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        if (node.IsScalar)
            return Hash(YamlScalars.Meaning(node));
        if (node.Kind == YamlKind.Alias)
        {
            var byName = Hash("*" + node.Value);
            if (anchors?.TargetOf(node) is not { } target)
                return byName;

            // Each target is hashed once, and an alias inside its own target counts by name.
            if (targets.TryAdd(target, byName))
                targets[target] = Digest(target, anchors, targets);
            return targets[target];
        }

        var digest = Hash(node.IsList ? "list" : "mapping");
        UInt128? key = null;
        foreach (var child in Children(node))
        {
            var inner = Digest(child, anchors, targets);
            if (node.IsList)
                digest = Hash(digest, inner);
            else if (key is not null)
                digest += Hash(key.Value, inner);
            key = key is null ? inner : null;
        }

        return node.Tag is null or "tag:yaml.org,2002:map" or "tag:yaml.org,2002:seq" ? digest : Hash(digest, Hash(node.Tag));
    }

    private void AddLinks(YamlNode node, List<YamlNode> links)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        if (node.Kind == YamlKind.Alias || node.Anchor is not null)
            links.Add(node);
        if (node.IsScalar)
            return;
        foreach (var child in Children(node))
            AddLinks(child, links);
    }
}
