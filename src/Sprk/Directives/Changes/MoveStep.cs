using Sprk.Checking;
using Sprk.Running;
using Sprk.Syntax;

namespace Sprk.Directives;

internal sealed class MoveStep()
    : Directive("@move FROM TO", "Moves a file, link or folder, asking before it replaces a different file.")
{
    protected override Switch[] Switches => [OverwriteSwitches.Keep, OverwriteSwitches.Over];

    protected override Traits Traits => Traits.ChangesFiles;

    public override void Validate(Step step) => OverwriteSwitches.Validate(step);

    public override void Check(Step step, Checker checker) => checker.Paths(step.Words);

    public override void Perform(Step step, Frame frame)
    {
        var from = Target.Of(step.Words[0], frame.CurrentScope);
        var to = Target.Of(step.Words[1], frame.CurrentScope);
        frame.QueueChange(planner => MovePlanner.PlanMove(planner, from, to, OverwriteSwitches.Read(step)));
    }
}
