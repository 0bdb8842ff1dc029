namespace Sprk.Sprkfile;

internal sealed class ConfirmStep() : Directive("@confirm TEXT", "Stops the run unless the user agrees.")
{
    public override void Perform(Step step, Frame frame) => frame.Run.Questions.Confirm(step.Rest!.Fill(frame.Now), frame);
}
