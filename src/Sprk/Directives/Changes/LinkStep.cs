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
        var linkText = frame.CurrentScope.Text(step.Words[0]);
        var linkPath = Target.Of(step.Words[1], frame.CurrentScope);
        if (linkText.Length == 0 || linkText.Contains('\0'))
            throw new SprkException(Codes.BadValue, "a link needs a target", step.Words[0].Place);
        frame.QueueChange(planner =>
        {
            var link = planner.Find(linkPath, follow: false);
            var pointsTo = step.Words[0].IsUnderHome ? planner.Run.Environment.Home + linkText[1..] : linkText;
            planner.Link(link, pointsTo, OverwriteSwitches.Read(step));
        });
    }
}
