using Sprk.Checking;
using Sprk.Running;
using Sprk.Syntax;

namespace Sprk.Directives;

internal sealed class MkdirStep() : Directive("@mkdir DIR...", "Creates folders, with their parents.")
{
    protected override Traits Traits => Traits.ChangesFiles;

    public override bool ReadsSwitches => true;

    public override void Check(Step step, Checker checker) => checker.Paths(step.Words.FindAll(word => !word.Text.IsOneHole));

    public override void Perform(Step step, Frame frame)
    {
        foreach (var target in step.Words.SelectMany(word => Target.Each(word, frame.CurrentScope)))
            frame.QueueChange(planner => planner.MakeFolder(target));
    }
}
