using Sprk.Loading;
using Sprk.Model;
using Sprk.Syntax;

namespace Sprk.Directives;

internal sealed class LeadDirective() : Directive("@lead POOL...", "Names the pools that run first.")
{
    public override List<Word> PoolsOf(Step step) => step.Words;

    public override Where Where => Where.Tool;

    public override void Declare(Step step, ToolBuilder builder) =>
        Inheritance.Join(builder.Tool.Lead, step.Words.Select(word => word.Plain));
}
