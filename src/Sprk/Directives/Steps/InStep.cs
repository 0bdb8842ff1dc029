using Sprk.Checking;
using Sprk.Files;
using Sprk.Running;
using Sprk.Syntax;

namespace Sprk.Directives;

internal sealed class InStep() : Directive("@in DIR", "Runs its block with DIR, under the root, as the root.")
{
    public override Block Block => Block.Steps;

    public override void Check(Step step, Checker checker)
    {
        checker.Paths(step.Words);
        checker.Steps(step.Block);
    }

    public override void Perform(Step step, Frame frame)
    {
        var target = Target.Of(step.Words[0], frame.CurrentScope);
        var folder = new Plan().Find(target.Full, follow: true);
        var root = new Plan().Find(target.Root, follow: true);
        Planner.Confine(folder, root, target);
        var inner = frame.In(target);
        inner.Perform(step.Block);
        frame.Variables = inner.Variables;
    }
}
