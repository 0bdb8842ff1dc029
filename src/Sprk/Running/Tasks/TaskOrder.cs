using Sprk.Arguments;
using Sprk.Model;

namespace Sprk.Running;

/// <summary>Puts the typed options, those that they need and the processes of their pools in the order that they run.</summary>
internal static class TaskOrder
{
    public static List<OptionUse> Of(List<OptionUse> typed, Tool tool)
    {
        // Needs are placed before grouping, so that a pool takes the position of the first need that pulls it in.
        var withNeeds = NeedsFirst(typed);
        var grouped = ByPool(withNeeds, tool);

        // Sorting by rank may have put a task before one that it needs, so needs are placed again.
        return NeedsFirst(grouped);
    }

    private static List<OptionUse> NeedsFirst(List<OptionUse> uses)
    {
        HashSet<OptionUse> seen = [];
        HashSet<string> seenPools = [];
        List<OptionUse> ordered = [];
        void Place(OptionUse use)
        {
            // To keep a pool together, all that its tasks need from outside it goes before its first task.
            if (use.Process.FullPool is { } pool && seenPools.Add(pool))
            {
                foreach (var member in uses.FindAll(other => other.Process.FullPool == pool))
                    member.Needed.FindAll(needed => needed.Process.FullPool != pool).ForEach(Place);
            }

            if (seen.Contains(use))
                return;
            use.Needed.ForEach(Place);
            if (seen.Add(use))
                ordered.Add(use);
        }

        uses.ForEach(Place);
        return ordered;
    }

    private static List<OptionUse> ByPool(List<OptionUse> uses, Tool tool)
    {
        if (uses.TrueForAll(use => use.Process.FullPool is null))
            return uses;
        var pages = uses.Select(use => tool.OwnerOf(use.Process).Page).Distinct();
        var processes = pages
            .SelectMany(page => page.OfType<Process>())
            .Where(process => process is not Option)
            .ToLookup(process => process.FullPool);

        // A group's key is the name of its pool. A use that has no pool is a group of its own, and is its own key.
        var groups = uses.GroupBy(use => use.Process.FullPool ?? (object)use);
        List<OptionUse> ordered = [];
        foreach (var group in groups.OrderBy(group => LeadPosition(group.First().Process, tool)))
        {
            List<OptionUse> members = [.. group];
            if (group.Key is string pool)
                members.AddRange(processes[pool].Select(process => new OptionUse(process)));
            ordered.AddRange(members.OrderBy(use => use.Process.Rank));
        }

        return ordered;
    }

    /// <summary>A pool's position among those that lead. Everything else sorts after them.</summary>
    private static int LeadPosition(Process member, Tool tool)
    {
        var position = member.Pool is { } pool ? tool.OwnerOf(member).Lead.IndexOf(pool) : -1;
        return position >= 0 ? position : int.MaxValue;
    }
}
