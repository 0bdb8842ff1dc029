using Sprk.Diagnostics;
using Sprk.Syntax;

namespace Sprk.Directives;

internal sealed class CapDirective() : Directive("@cap N", "Runs the option at most N times in one run.")
{
    public override Where Where => Where.Option;

    public override void Declare(Step step, Option option) =>
        option.Cap = NumberOf(step.Words[0]) is >= 0 and var cap
            ? cap
            : throw new SprkException(Codes.Syntax, "a cap cannot be negative", step.Words[0].Place);
}
