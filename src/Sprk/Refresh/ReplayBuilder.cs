using Sprk.Running;

namespace Sprk.Refresh;

/// <summary>Keeps a replay's file effects, and drops its messages and commands.</summary>
internal sealed class ReplayBuilder(Run run) : Builder(run)
{
    private readonly List<FileEffect> changes = [];

    public void PlanAll(Planner planner)
    {
        foreach (var change in changes)
        {
            try
            {
                Plan(change, planner);
            }
            catch (SprkException failure) when (CommandMayFix(failure) && planner.MissedForeignFile)
            {
                // It moves what a command made, or what the project had before.
            }

            planner.MissedForeignFile = false;
        }
    }

    protected override void Build(List<Effect> effects) => changes.AddRange(effects.OfType<FileEffect>());
}
