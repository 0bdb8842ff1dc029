using Sprk.Syntax;

namespace Sprk.Directives;

internal sealed class HiddenDirective() : Directive("@hidden", "Keeps the option off the page.")
{
    public override Where Where => Where.Option;

    public override void Declare(Step step, Option option) => option.Hidden = true;
}
