using Sprk.Syntax;

namespace Sprk.Directives;

internal sealed class PoolDirective()
    : Directive("@pool NAME [RANK]", "Puts the option in a pool, whose tasks run together, by rank.")
{
    public override Where Where => Where.Option;

    public override void Declare(Step step, Option option)
    {
        var pool = step.Words[0].Plain;
        option.Rank = step.Words.Count > 1 ? NumberOf(step.Words[1]) : 1;
        option.Pool = pool;
    }
}
