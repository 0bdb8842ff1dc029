using Sprk.Refresh;
using Sprk.Running;
using Sprk.Syntax;

namespace Sprk.Directives;

internal sealed class RecordStep() : Directive("@record", "Writes .sprk/record.json in the root, for --refresh.")
{
    public override void Perform(Step step, Frame frame) => Recorder.Queue(frame);
}
