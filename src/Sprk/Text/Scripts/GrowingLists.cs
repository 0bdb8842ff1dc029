using Scriban.Runtime;
using Scriban.Syntax;
using Sprk.Diagnostics;

namespace Sprk.Text;

/// <summary>
/// Works out the <see cref="ListGrowth"/>s of one run of a script. Scriban gets a list of one marker in place of the long list, so
/// it still judges the arguments. What it puts around the marker is then added to the long list.
/// </summary>
/// <param name="growths">The script's growths, by their expressions.</param>
/// <param name="evaluate">Evaluates a node as Scriban does.</param>
internal sealed class GrowingLists(Dictionary<ScriptNode, ListGrowth> growths, Func<ScriptNode, object?> evaluate)
{
    private static readonly object Marker = new();

    private readonly HashSet<ScriptNode?> loops = [.. growths.Values.Select(growth => growth.Loop)];

    // The lists that were made in the loop under way. Only their own name has them, so they may be changed.
    private readonly HashSet<ScriptArray> unshared = [];

    private (ScriptVariable Name, object? Value)? standIn;

    /// <summary>Call it for each node. False if the node is left to Scriban.</summary>
    public bool TryEvaluate(ScriptNode node, out object? value)
    {
        value = null;
        if (loops.Contains(node))
            unshared.Clear();
        if (standIn is { } given && ReferenceEquals(given.Name, node))
            value = given.Value;
        else if (growths.TryGetValue(node, out var growth))
            value = Evaluate(node, growth);
        else
            return false;
        return true;
    }

    private object? Evaluate(ScriptNode node, ListGrowth growth)
    {
        var list = evaluate(growth.Source);

        // Scriban's own limits stop a list that goes on growing.
        var canGrow = growth.Loop is null ? list is FrozenList : list is ScriptArray { Count: <= Limits.Turns };
        standIn = (growth.Source, canGrow ? new ScriptArray { Marker } : list);
        var result = evaluate(node);
        standIn = null;
        if (!canGrow)
            return result;
        object?[] items = [.. (System.Collections.IEnumerable)result!];
        var at = Array.IndexOf(items, Marker);
        var before = items[..at];
        var after = items[(at + 1)..];
        if (list is not FrozenList frozen)
            return Grow((ScriptArray)list!, before, after);
        return frozen.Between(Frozen(before), Frozen(after));
    }

    private static FrozenList Frozen(object?[] items) => (FrozenList)ScriptValues.Freeze(items)!;

    private ScriptArray Grow(ScriptArray list, object?[] before, object?[] after)
    {
        // Each insert moves all items, so for several of them a copy is quicker.
        if (!unshared.Remove(list) || before.Length > 1)
        {
            list = [.. before, .. list, .. after];
        }
        else
        {
            if (before is [var first])
                list.Insert(0, first);
            list.AddRange(after);
        }

        unshared.Add(list);
        return list;
    }
}
