using Sprk.Loading;
using Sprk.Running;
using Sprk.Syntax;

namespace Sprk.Directives;

internal sealed class WaitStep() : Directive("@wait", "Runs its block after the build is final, as for a watcher.")
{
    public override Where Where => Where.Tool | Where.Step;

    public override Block Block => Block.Steps;

    public override void Declare(Step step, ToolBuilder builder) => builder.Tool.Wait.Add(Process.Of(step));

    public override void Perform(Step step, Frame frame)
    {
        var later = frame.Copy();
        frame.Run.WaitStage.Defer(() => later.Perform(step.Block));
    }
}
