using Sprk.Arguments;

namespace Sprk.Running;

/// <summary>
/// Finds the scheduled tasks that wait for a <c>@parallel</c> to start them, and so lose their own turn in the order.
/// </summary>
internal static class SideTasks
{
    /// <summary>Those that the typed options reach first through a parallel option's needs.</summary>
    public static HashSet<OptionUse> Of(List<OptionUse> typed)
    {
        HashSet<OptionUse> seen = [];
        HashSet<OptionUse> side = [];
        void Visit(OptionUse use, bool isSide)
        {
            if (!seen.Add(use))
                return;
            if (isSide)
                side.Add(use);
            foreach (var needed in use.Needed)
                Visit(needed, isSide || use.Option.Parallel);
        }

        typed.ForEach(use => Visit(use, isSide: false));
        return side;
    }
}
