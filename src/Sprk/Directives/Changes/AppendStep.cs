using Sprk.Diagnostics;
using Sprk.Files;
using Sprk.Running;
using Sprk.Syntax;

namespace Sprk.Directives;

internal sealed class AppendStep() : ContentStep("@append PATH", "Adds its content at the end of a file, unless the file has it.")
{
    private static readonly FlagSwitch Merge = new("--merge");
    private static readonly ValueSwitch BlockId = new("--block", "ID");
    private static readonly ValueSwitch Unless = new("--unless", "WORD");
    private static readonly FlagSwitch Again = new("--again");

    protected override Switch[] Switches => [Merge, BlockId, Unless, Again, From, FlagSwitch.Raw];

    public override void Validate(Step step)
    {
        base.Validate(step);
        step.AtMostOne(Merge, BlockId, Unless, Again);
    }

    public override void Perform(Step step, Frame frame)
    {
        var current = frame.CurrentScope;
        var target = Target.Of(step.Words[0], current);
        var fillContent = DeferredText(step, frame);
        var block = current.TextOrNull(step[BlockId]);
        var unless = current.TextOrNull(step[Unless]);
        if (block is not null && (block.Length == 0 || block.Any(char.IsControl)))
            throw new SprkException(Codes.BadValue, "a block's ID must be one line of text", step[BlockId]!.Place);
        frame.QueueChange(planner =>
        {
            var text = fillContent();
            if (block is not null)
                planner.Edit(target, creates: true, $"block {block}\n{text}", file => MarkedBlock.Set(file, step, block, text));
            else if (step.Has(Merge))
                planner.Edit(target, creates: true, $"merge\n{text}", file => file.Merge(step, text));
            else
                planner.Add(target, new(step, text, Anchor.End) { Unless = unless, Again = step.Has(Again) }, creates: true);
        });
    }
}
