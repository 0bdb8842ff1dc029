using Sprk.Running;
using Sprk.Syntax;

namespace Sprk.Directives;

internal sealed class SayStep() : MessageStep("@say [TEXT]", "Prints a line, or its block, to standard output.")
{
    public override void Perform(Step step, Frame frame) => frame.Queue(new MessageEffect(DeferredMessage(step, frame.BuildScope)));
}
