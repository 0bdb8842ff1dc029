using Sprk.Running;
using Sprk.Syntax;

namespace Sprk.Directives;

internal sealed class ConfirmStep() : Directive("@confirm TEXT", "Stops the run unless the user agrees.")
{
    public override void Perform(Step step, Frame frame) => frame.Run.Questions.Confirm(step.Rest!.Fill(frame.CurrentScope), frame);
}
