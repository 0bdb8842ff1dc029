namespace Sprk.Sprkfile;

internal sealed class ShStep() : Directive("@sh LINE", "Runs one line, which has no holes, with sh -eu.", Command.Switches)
{
    public override void Check(Step step, Checker checker) => checker.Script(step.Rest!.Literal!, isShell: true);

    public override void Perform(Step step, Frame frame) =>
        frame.Queue(new CommandEffect(Command.Of(step, [], frame) with { Script = step.Rest!.Literal, IsOneLine = true }));
}
