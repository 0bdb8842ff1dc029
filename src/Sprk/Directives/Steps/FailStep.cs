using Sprk.Diagnostics;
using Sprk.Running;
using Sprk.Syntax;
using Sprk.Text;

namespace Sprk.Directives;

internal sealed class FailStep() : MessageStep("@fail [TEXT]", "Stops the run with that error.")
{
    protected override Traits Traits => Traits.StopsRun;

    public override void Perform(Step step, Frame frame)
    {
        if (frame.Run.Inputs.HasStandIns)
            return;
        var message = LineEndings.WithoutFinal(FillMessage(step, frame.CurrentScope));
        throw new SprkException(Codes.Failed, message.Length > 0 ? message : "failed", step.Place);
    }
}
