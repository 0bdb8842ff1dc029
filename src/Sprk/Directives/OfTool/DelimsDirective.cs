using Sprk.Loading;
using Sprk.Syntax;

namespace Sprk.Directives;

/// <summary>Read before all other lines, by <see cref="SectionReader"/>, since it changes how they are read.</summary>
internal sealed class DelimsDirective()
    : Directive("@delims OPEN CLOSE", "Gives holes other delimiters, in a tool or in one option.")
{
    protected override Traits Traits => Traits.SetsDelimiters;

    public override Where Where => Where.Tool | Where.Option;

    public override bool HasHoles => false;

    public override void Validate(Step step) => RequirePlainWords(step.Words);
}
