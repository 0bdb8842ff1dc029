using Sprk.Files;
using Sprk.Running;
using Sprk.Syntax;

namespace Sprk.Directives;

internal sealed class AppendStep() : ContentStep("@append PATH", "Adds its content at the end of a file, unless the file has it.")
{
    private static readonly FlagSwitch Merge = new("--merge");
    private static readonly ValueSwitch Unless = new("--unless", "WORD");
    private static readonly FlagSwitch Again = new("--again");

    protected override Switch[] Switches => [Merge, BlockSwitches.Id, BlockSwitches.Comment, Unless, Again, From, FlagSwitch.Raw];

    public override void Validate(Step step)
    {
        base.Validate(step);
        step.AtMostOne(Merge, BlockSwitches.Id, Unless, Again);
        BlockSwitches.Validate(step);
    }

    public override void Perform(Step step, Frame frame)
    {
        var current = frame.CurrentScope;
        var target = Target.Of(step.Words[0], current);
        var fillContent = DeferredText(step, frame);
        var block = BlockSwitches.Read(step, current);
        var unless = current.TextOrNull(step[Unless]);
        frame.QueueChange(planner =>
        {
            var addition = new Addition(step, fillContent(), Anchor.End) { Unless = unless, Again = step.Has(Again) };
            if (step.Has(Merge))
                TextEdits.PlanMerge(planner, target, addition);
            else
                TextEdits.PlanAddition(planner, target, addition, block, creates: true);
        });
    }
}
