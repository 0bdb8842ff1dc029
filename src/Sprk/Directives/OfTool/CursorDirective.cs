using Sprk.Loading;
using Sprk.Syntax;

namespace Sprk.Directives;

internal sealed class CursorDirective(bool isAfter)
    : Directive(
        isAfter ? "@after --word" : "@before --word",
        isAfter ? "Sends the entries below it after that option." : "Sends the entries below it before that option."
    )
{
    protected override Traits Traits => Traits.MovesCursor;

    public override Where Where => Where.Tool;

    public override void Validate(Step step) => RequireFlags(step.Words);

    public override void Declare(Step step, ToolBuilder builder) => builder.MoveCursor(step.Words[0], isAfter);
}
