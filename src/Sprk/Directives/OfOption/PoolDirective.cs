using Sprk.Syntax;

namespace Sprk.Directives;

internal sealed class PoolDirective()
    : Directive("@pool NAME [RANK]", "Puts the option in a pool, whose tasks run together, by rank.")
{
    public override Where Where => Where.Option;

    public override void Declare(Step step, Option option) =>
        (option.Pool, option.Rank) = (step.Words[0].Plain, step.Words.Count > 1 ? NumberOf(step.Words[1]) : 1);
}
