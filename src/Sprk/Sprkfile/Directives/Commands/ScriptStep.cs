namespace Sprk.Sprkfile;

internal sealed class ScriptStep()
    : Directive("@script [PROGRAM WORD...]", "Runs its block, which has no holes, with sh -eu or PROGRAM.", Command.Switches)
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

    public override void Check(Step step, Checker checker) =>
        checker.Script(step.Content!.Literal!, isShell: step.Words.Count == 0);

    public override void Perform(Step step, Frame frame) =>
        frame.Queue(new CommandEffect(Command.Of(step, step.Words, frame) with { Script = step.Content!.Literal }));
}
