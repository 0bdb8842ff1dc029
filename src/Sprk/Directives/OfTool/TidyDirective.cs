using Sprk.Loading;
using Sprk.Syntax;

namespace Sprk.Directives;

internal sealed class TidyDirective()
    : Directive("@tidy", "Runs its block at the end of the run, or after its option; also after a failure.")
{
    public override Where Where => Where.Tool | Where.Option;

    public override Block Block => Block.Steps;

    public override void Declare(Step step, ToolBuilder builder) => builder.Tool.Tidy.Add(Process.Of(step));

    public override void Declare(Step step, Option option) => option.WrittenTidies.Add(Process.Of(step));
}
