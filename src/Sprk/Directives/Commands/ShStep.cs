using Sprk.Checking;
using Sprk.Running;
using Sprk.Syntax;
using Sprk.Text;

namespace Sprk.Directives;

internal sealed class ShStep() : CommandStep("@sh LINE", "Runs one line, which has no holes, with sh -eu.")
{
    public override ScriptText ScriptOf(Step step) => new(step.Rest!.Literal!, step.Rest.Place, ScriptLanguage.PosixShell);

    public override void Check(Step step, Checker checker) => checker.Script(ScriptOf(step));

    public override void Perform(Step step, Frame frame)
    {
        WarnOfUnfilledHoles(step, frame);
        frame.Queue(new CommandEffect(CommandOf(step, [], frame) with { Script = ScriptOf(step), IsOneLine = true }));
    }
}
