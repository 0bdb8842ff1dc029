using Sprk.Checking;
using Sprk.Diagnostics;
using Sprk.Running;
using Sprk.Syntax;
using Sprk.Text;

namespace Sprk.Directives;

internal sealed class ScriptStep()
    : CommandStep(
        "@script [PROGRAM WORD...]",
        "Runs its block, which has no holes, with PROGRAM, the program of its #! line, or sh -eu."
    )
{
    public override Block Block => Block.Verbatim;

    public override bool HasSwitchesFirst => true;

    public override void Validate(Step step)
    {
        if (step.Content!.Place.Length == 0)
            throw new SprkException(
                Codes.Syntax,
                "@script needs a block",
                step.Place,
                "indent the script under it, or use @sh for one line"
            );
    }

    public override ScriptText ScriptOf(Step step)
    {
        var text = step.Content!.Literal!;
        var command = step.Words.Count > 0 ? step.Words.ConvertAll(word => word.Literal ?? "") : Shebang.CommandFor(text);
        return new(text, step.Content.Place, ScriptLanguages.Of(command));
    }

    public override void Check(Step step, Checker checker) => checker.Script(ScriptOf(step));

    public override void Perform(Step step, Frame frame)
    {
        WarnOfUnfilledHoles(step, frame);
        frame.Queue(new CommandEffect(CommandOf(step, step.Words, frame) with { Script = ScriptOf(step) }));
    }
}
