using Sprk.Loading;
using Sprk.Syntax;

namespace Sprk.Directives;

internal sealed class PrepDirective() : Directive("@prep", "Runs its block before the tasks.")
{
    public override Where Where => Where.Tool;

    public override Block Block => Block.Steps;

    public override void Declare(Step step, ToolBuilder builder) => builder.Tool.Prep.Add(Process.Of(step));
}
