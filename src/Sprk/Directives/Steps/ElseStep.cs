using Sprk.Diagnostics;
using Sprk.Syntax;

namespace Sprk.Directives;

/// <summary>Performed by the <c>@if</c> that it is joined to.</summary>
internal sealed class ElseStep() : Directive("@else [if EXPR]", "Runs its block if no branch above it did.")
{
    protected override Traits Traits => Traits.IsBranch | Traits.ContinuesBranch;

    public override Block Block => Block.Steps;

    public override void Validate(Step step)
    {
        if (step.Words is [var word])
        {
            var isElseIf = word.Plain.Equals("if", StringComparison.OrdinalIgnoreCase) && step.Rest!.Place.Length > 0;
            if (!isElseIf)
                throw new SprkException(Codes.Syntax, "@else stands alone, or is '@else if EXPR'", word.Place);
        }

        // A plain @else has no condition.
        if (step.Words.Count == 0)
            step.Rest = null;
    }
}
