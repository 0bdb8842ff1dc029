using Sprk.Running;
using Sprk.Syntax;

namespace Sprk.Directives;

internal sealed class RunStep() : CommandStep("@run WORD...", "Runs a program in the root, with no shell.")
{
    public override bool HasSwitchesFirst => true;

    public override void Validate(Step step) => RefuseShellSyntax(step.Words, Name);

    public override void Perform(Step step, Frame frame) => frame.Queue(new CommandEffect(CommandOf(step, step.Words, frame)));
}
