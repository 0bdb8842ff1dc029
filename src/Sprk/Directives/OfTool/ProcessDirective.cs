using Sprk.Loading;
using Sprk.Syntax;

namespace Sprk.Directives;

internal sealed class ProcessDirective()
    : Directive("@process POOL [RANK]", "Runs its block once when any option of the pool is used.")
{
    public override List<Word> PoolsOf(Step step) => [step.Words[0]];

    public override Where Where => Where.Tool;

    public override Block Block => Block.Steps;

    public override void Declare(Step step, ToolBuilder builder)
    {
        var process = Process.Of(step);
        process.Pool = step.Words[0].Plain;
        process.Rank = step.Words.Count > 1 ? NumberOf(step.Words[1]) : 1;
        builder.Tool.Page.Add(process);
    }
}
