using Sprk.Running;
using Sprk.Syntax;

namespace Sprk.Directives;

internal sealed class RunStep() : Directive("@run WORD...", "Runs a program in the root, with no shell.", Command.Switches)
{
    public override bool RunsCommand => true;

    public override bool HasSwitchesFirst => true;

    public override void Validate(Step step) => Command.RefuseShellSyntax(step.Words, Name);

    public override void Perform(Step step, Frame frame) => frame.Queue(new CommandEffect(Command.Of(step, step.Words, frame)));
}
