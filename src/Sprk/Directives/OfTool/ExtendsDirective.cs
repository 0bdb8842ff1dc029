using Sprk.Syntax;

namespace Sprk.Directives;

internal sealed class ExtendsDirective()
    : Directive("@extends TOOL...", "Starts from other tools: their pages and all their directives but tests.")
{
    protected override Traits Traits => Traits.NamesParents;

    public override Where Where => Where.Tool;

    public override void Validate(Step step) => RequirePlainWords(step.Words);
}
