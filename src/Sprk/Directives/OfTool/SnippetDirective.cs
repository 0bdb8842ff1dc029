using Sprk.Loading;
using Sprk.Syntax;

namespace Sprk.Directives;

internal sealed class SnippetDirective()
    : Directive("@snippet NAME", "Keeps its block, as written, for holes to use as snippets.NAME.")
{
    protected override Traits Traits => Traits.HoldsSnippet;

    public override Where Where => Where.Tool;

    public override Block Block => Block.Verbatim;

    public override void Declare(Step step, ToolBuilder builder) =>
        builder.Tool.Snippets[step.Words[0].Plain] = step.Content!.Literal!;
}
