using Sprk.Running;
using Sprk.Syntax;

namespace Sprk.Directives;

internal sealed class NoteStep() : MessageStep("@note [TEXT]", "Prints to standard error at the message level 'all'.")
{
    public override void Perform(Step step, Frame frame) =>
        frame.Queue(new MessageEffect(DeferredMessage(step, frame.BuildScope), frame.Run.Builder.Level));
}
