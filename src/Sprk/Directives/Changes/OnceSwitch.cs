using Sprk.Running;
using Sprk.Syntax;

namespace Sprk.Directives;

/// <summary><c>--once</c>, which makes files that a refresh leaves to the user.</summary>
internal static class OnceSwitch
{
    public static readonly FlagSwitch Once = new("--once");

    /// <summary>Queues a step's change, and marks the files that it writes if the step has the switch.</summary>
    /// <param name="step">The step.</param>
    /// <param name="frame">Where it runs.</param>
    /// <param name="template">The file or folder that it reads, if any.</param>
    /// <param name="change">Plans its files.</param>
    public static void Queue(Step step, Frame frame, string? template, Action<Planner> change) =>
        frame.QueueChange(planner => planner.PlanFiles(template, step.Has(Once), change));
}
