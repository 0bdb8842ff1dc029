namespace Sprk.Sprkfile;

internal sealed class AskStep() : Directive("@ask NAME PROMPT", "Asks a question, and sets state to the answer.", RuleSwitches.All)
{
    public override string Sets(Step step) => step.Words[0].Plain;

    public override void Validate(Step step)
    {
        StateNames.Declare(Sets(step), step.Words[0].Place);
        RuleSwitches.Read(step);
    }

    public override void Check(Step step, Checker checker) => RuleSwitches.Check(RuleSwitches.Read(step), checker);

    public override void Perform(Step step, Frame frame) =>
        frame.Set(
            Sets(step),
            frame.Run.Questions.Ask(Sets(step), frame.Now.Text(step.Words[1]), frame.Now.Resolve(RuleSwitches.Read(step)), frame)
        );
}
