using Sprk.Arguments;

namespace Sprk.Running;

/// <summary>Puts the typed options, those that they need and the processes of their pools in the order that they run.</summary>
internal static class TaskOrder
{
    // Needs come first twice: so that a pool counts as typed where a need pulls it in, and so that no rank undoes a need.
    public static List<OptionUse> Of(List<OptionUse> typed, Tool tool) => NeedsFirst(ByPool(NeedsFirst(typed), tool));

    private static List<OptionUse> NeedsFirst(List<OptionUse> uses)
    {
        HashSet<OptionUse> seen = [];
        HashSet<string> pools = [];
        List<OptionUse> ordered = [];
        void Place(OptionUse use)
        {
            // What any task of a pool needs from outside it goes before the whole pool, which so stays together.
            if (use.Process.Pool is { } pool && pools.Add(pool))
            {
                var members = uses.FindAll(other => other.Process.Pool == pool);
                members.ForEach(member => member.Needed.FindAll(needed => needed.Process.Pool != pool).ForEach(Place));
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
        if (uses.TrueForAll(use => use.Process.Pool is null))
            return uses;
        var processes = tool.Page.OfType<Process>().Where(process => process is not Option).ToLookup(process => process.Pool);
        int LeadOf(object key) => key is string pool && tool.Lead.IndexOf(pool) is >= 0 and var lead ? lead : int.MaxValue;
        return
        [
            .. uses.GroupBy(use => use.Process.Pool ?? (object)use)
                .OrderBy(pool => LeadOf(pool.Key))
                .SelectMany(pool =>
                    pool.Concat(pool.Key is string name ? processes[name].Select(process => new OptionUse(process)) : [])
                        .OrderBy(use => use.Process.Rank)
                ),
        ];
    }
}
