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
                // The step moves a file that a command made or that the project already had. A replay has neither.
            }

            planner.MissedForeignFile = false;
        }
    }

    protected override void Build(List<Effect> effects) => changes.AddRange(effects.OfType<FileEffect>());
}
