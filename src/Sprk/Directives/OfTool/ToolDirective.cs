using Sprk.Diagnostics;
using Sprk.Syntax;

namespace Sprk.Directives;

internal sealed class ToolDirective() : Directive("@tool NAME", "Starts a tool. A file may hold several.")
{
    protected override Traits Traits => Traits.StartsTool;

    public override Where Where => Where.Tool;

    public override void Validate(Step step)
    {
        var name = step.Words[0].Plain;
        var startsWell = name.Length > 0 && char.IsLetterOrDigit(name[0]);
        if (!startsWell || !name.All(c => char.IsLetterOrDigit(c) || c is '-' or '_' or '.'))
            throw new SprkException(
                Codes.Syntax,
                $"'{name}' cannot name a tool",
                step.Words[0].Place,
                "use letters, digits, '-', '_' and '.'"
            );
    }
}
