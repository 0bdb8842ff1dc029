using Sprk.Loading;
using Sprk.Syntax;

namespace Sprk.Directives;

internal sealed class VersionDirective() : Directive("@version LINE", "Sets what --version prints after the command's name.")
{
    public override Where Where => Where.Tool;

    public override void Declare(Step step, ToolBuilder builder) => builder.Tool.Version = step.Rest!.Literal;
}
