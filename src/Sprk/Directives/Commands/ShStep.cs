using Sprk.Checking;
using Sprk.Running;
using Sprk.Syntax;
using Sprk.Text;

namespace Sprk.Directives;

internal sealed class ShStep() : Directive("@sh LINE", "Runs one line, which has no holes, with sh -eu.", Command.Switches)
{
    public override bool RunsCommand => true;

    public override ScriptText ScriptOf(Step step) => new(step.Rest!.Literal!, step.Rest.Place, ScriptLanguage.PosixShell);

    public override void Check(Step step, Checker checker) => checker.Script(ScriptOf(step));

    public override void Perform(Step step, Frame frame)
    {
        UnfilledHoles.WarnAbout(step, frame);
        frame.Queue(new CommandEffect(Command.Of(step, [], frame) with { Script = ScriptOf(step), IsOneLine = true }));
    }
}
