using Sprk.Refresh;
using Sprk.Running;
using Sprk.Syntax;

namespace Sprk.Directives;

internal sealed class RecordStep() : Directive("@record", "Writes .sprk/record.json in the root, for --refresh.")
{
    public override void Perform(Step step, Frame frame)
    {
        if (!frame.Run.Modules.IsEmpty)
            throw ModuleRuns.RecordError(step.Place);
        var start = frame.StartRoot;
        var root = frame.Root;
        if (frame.Run.Inputs.ReachRecordStep(root))
            frame.Queue(new FileEffect(planner => Recorder.Plan(planner, start, root)) { IsLate = true, IsRecord = true });
    }
}
