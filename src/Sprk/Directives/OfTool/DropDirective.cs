using Sprk.Syntax;

namespace Sprk.Directives;

internal sealed class DropDirective() : Directive("@drop --word...", "Removes inherited options.")
{
    protected override Traits Traits => Traits.DropsOptions;

    public override Where Where => Where.Tool;

    public override void Validate(Step step) => RequireFlags(step.Words);
}
