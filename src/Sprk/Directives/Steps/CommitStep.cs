using Sprk.Running;
using Sprk.Syntax;

namespace Sprk.Directives;

internal sealed class CommitStep()
    : Directive("@commit", "Makes the changes above it final: a later failure does not roll them back.")
{
    public override void Perform(Step step, Frame frame) => frame.Queue(new CommitEffect());
}
