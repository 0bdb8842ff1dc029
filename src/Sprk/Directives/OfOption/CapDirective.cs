using Sprk.Diagnostics;
using Sprk.Syntax;

namespace Sprk.Directives;

internal sealed class CapDirective() : Directive("@cap N", "Runs the option at most N times in one run.")
{
    public override Where Where => Where.Option;

    public override void Declare(Step step, Option option)
    {
        var cap = NumberOf(step.Words[0]);
        if (cap < 0)
            throw new SprkException(Codes.Syntax, "a cap cannot be negative", step.Words[0].Place);
        option.Cap = cap;
    }
}
