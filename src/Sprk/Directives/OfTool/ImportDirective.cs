using Sprk.Syntax;

namespace Sprk.Directives;

internal sealed class ImportDirective() : Directive("@import FILE", "Makes the tools of another Sprkfile available by name.")
{
    protected override Traits Traits => Traits.Imports;

    public override Where Where => Where.Tool;

    public override void Validate(Step step) => RequirePlainWords(step.Words);
}
