using Sprk.Diagnostics;

namespace Sprk.Files;

/// <summary>The anchors and aliases of one document. It refuses what would break an alias or give it another value.</summary>
internal sealed class YamlAnchors
{
    private readonly Dictionary<string, List<YamlNode>> anchors = [];
    private readonly Dictionary<YamlNode, YamlNode> targets;
    private readonly Dictionary<YamlNode, int> aliasCounts = [];

    public YamlAnchors(List<YamlNode> links)
    {
        targets = new(links.Count);
        links.ForEach(Add);
    }

    /// <summary>The node that an alias stands for. One that is not in the document yet gets the last anchor of its name.</summary>
    public YamlNode? TargetOf(YamlNode alias)
    {
        if (targets.TryGetValue(alias, out var target))
            return target;
        return anchors.GetValueOrDefault(alias.Value) is [.., var last] ? last : null;
    }

    public bool IsUsed(YamlNode node) => aliasCounts.GetValueOrDefault(node) > 0;

    public YamlNode Resolve(YamlNode node) => node.Kind == YamlKind.Alias ? TargetOf(node) ?? node : node;

    /// <summary>Throws if an alias outside these links uses an anchor among them.</summary>
    public void RequireUnused(IEnumerable<YamlNode> links)
    {
        var leaving = links.ToHashSet();
        foreach (var node in leaving.Where(IsUsed))
        {
            foreach (var alias in AliasesOf(node).Where(alias => !leaving.Contains(alias)))
            {
                var where = alias.Place.Line > 0 ? $"on line {alias.Place.Line}" : "that a step added";
                var message = $"this cannot be replaced or removed, because the alias '*{node.Anchor}' {where} uses it";
                throw new SprkException(Codes.BadYaml, message, node.Place, "replace or remove the alias first");
            }
        }
    }

    /// <summary>Notes that some links leave the document and others join it. An anchor that does both keeps its aliases.</summary>
    public void Exchange(List<YamlNode> leaving, List<YamlNode> joining)
    {
        var joiningNames = new HashSet<string>();
        foreach (var node in joining)
        {
            var others = anchors.GetValueOrDefault(node.Anchor ?? node.Value)?.Except(leaving).ToList() ?? [];
            if (node.Anchor is null && others.Count == 0 && !joiningNames.Contains(node.Value))
                throw new SprkException(Codes.BadYaml, $"the document has no anchor '&{node.Value}' for the value's alias");
            if (node.Anchor is null)
                continue;
            joiningNames.Add(node.Anchor);
            if (others.Count > 0 && !leaving.Exists(old => old.Anchor == node.Anchor))
                throw new SprkException(Codes.BadYaml, $"the document has the anchor '&{node.Anchor}' already", others[0].Place);
        }

        foreach (var node in leaving)
        {
            if (node.Anchor is { } name)
                anchors[name].Remove(node);
            else if (targets.Remove(node, out var target))
                aliasCounts[target]--;
        }

        joining.ForEach(Add);
        foreach (var node in leaving.Where(IsUsed))
        {
            aliasCounts.Remove(node);
            AliasesOf(node).ForEach(Add);
        }
    }

    private List<YamlNode> AliasesOf(YamlNode anchored) =>
        [.. targets.Where(pair => pair.Value == anchored).Select(pair => pair.Key)];

    private void Add(YamlNode node)
    {
        if (node.Anchor is { } name)
        {
            anchors.TryAdd(name, []);
            anchors[name].Add(node);
        }
        else if (anchors.GetValueOrDefault(node.Value) is [.., var target])
        {
            targets[node] = target;
            aliasCounts[target] = aliasCounts.GetValueOrDefault(target) + 1;
        }
    }
}
