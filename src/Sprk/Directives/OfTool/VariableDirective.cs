using Sprk.Loading;
using Sprk.Model;
using Sprk.Syntax;

namespace Sprk.Directives;

internal sealed class VariableDirective() : Directive("@variable NAME [VALUE]", "Adds the content variable {NAME}.")
{
    public override Where Where => Where.Tool;

    public override void Declare(Step step, ToolBuilder builder)
    {
        var name = Definition.CheckVariable(step.Words[0].Plain, step.Words[0].Place);
        builder.Tool.Variables[name] = new(step);
    }
}
