using Sprk.Checking;
using Sprk.Diagnostics;
using Sprk.Running;
using Sprk.Syntax;
using Sprk.Text;

namespace Sprk.Directives;

internal sealed class EachStep() : Directive("@each NAME in EXPR", "Runs its block for each item of a list.")
{
    public override string LoopNameOf(Step step) => step.Words[0].Plain;

    public override Block Block => Block.Steps;

    public override void Validate(Step step)
    {
        Keywords.Declare(step.Words[0].Plain, step.Words[0].Place);
        if (step.Words[1].Plain != "in")
            throw new SprkException(Codes.Syntax, "'in' is needed here", step.Words[1].Place, $"usage: {Usage}");
    }

    public override void Check(Step step, Checker checker)
    {
        if (checker.KindOf(step.Rest!) is not (ValueKind.List or ValueKind.Unknown) and var kind)
            checker.Report(NotAList(kind, step).Fault);
        checker.With(step.Words[0].Plain, checker.ItemKindOf(step.Rest!), () => checker.Steps(step.Block));
    }

    public override void Perform(Step step, Frame frame)
    {
        var value = step.Rest!.Evaluate(frame.CurrentScope);
        foreach (var item in value is null ? [] : Values.AsList(value) ?? throw NotAList(Values.TypeOf(value), step))
        {
            // A turn is counted by its steps, or else as one.
            if (step.Block.Count == 0)
                frame.CountStep();
            var turn = frame.With(step.Words[0].Plain, item);
            turn.Perform(step.Block);
            frame.Variables = turn.Variables;
        }
    }

    private static SprkException NotAList(ValueKind kind, Step step) =>
        new(
            Codes.TypeMismatch,
            $"this is {kind.Describe()}, and @each needs a list",
            step.Rest!.Place,
            kind == ValueKind.Number ? $"to count, write 1..{step.Rest.Place.Text}"
                : kind == ValueKind.Text ? "to split text, add | string.split \"\\n\""
                : kind == ValueKind.Object ? "add | object.keys"
                : null
        );
}
