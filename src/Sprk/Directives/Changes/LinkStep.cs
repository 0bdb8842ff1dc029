using Sprk.Checking;
using Sprk.Diagnostics;
using Sprk.Running;
using Sprk.Syntax;

namespace Sprk.Directives;

internal sealed class LinkStep() : Directive("@link TARGET PATH", "Makes a symbolic link at PATH.")
{
    protected override Switch[] Switches => [OverwriteSwitches.Keep, OverwriteSwitches.Over];

    protected override Traits Traits => Traits.ChangesFiles;

    public override void Validate(Step step) => OverwriteSwitches.Validate(step);

    public override void Check(Step step, Checker checker) => checker.Paths(step.Words);

    public override void Perform(Step step, Frame frame)
    {
        var (to, target) = (frame.CurrentScope.Text(step.Words[0]), Target.Of(step.Words[1], frame.CurrentScope));
        if (to.Length == 0 || to.Contains('\0'))
            throw new SprkException(Codes.BadValue, "a link needs a target", step.Words[0].Place);
        frame.QueueChange(planner =>
            planner.Link(
                planner.Find(target, follow: false),
                step.Words[0].IsUnderHome ? planner.Run.Environment.Home + to[1..] : to,
                OverwriteSwitches.Read(step)
            )
        );
    }
}
