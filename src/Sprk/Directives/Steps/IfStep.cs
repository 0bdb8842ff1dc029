using Sprk.Running;
using Sprk.Syntax;
using Sprk.Text;

namespace Sprk.Directives;

internal sealed class IfStep() : Directive("@if EXPR", "Runs its block if the expression is true.")
{
    protected override Traits Traits => Traits.IsBranch;

    public override Block Block => Block.Steps;

    public override void Perform(Step step, Frame frame)
    {
        var branch = step;
        while (branch is { Rest: { } condition } && !Values.IsTrue(condition.Evaluate(frame.CurrentScope)))
            branch = branch.Else;
        frame.Perform(branch?.Block ?? []);
    }
}
