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
        Keywords.RequireValidName(step.Words[0].Plain, step.Words[0].Place);
        if (step.Words[1].Plain != "in")
            throw new SprkException(Codes.Syntax, "'in' is needed here", step.Words[1].Place, $"usage: {Usage}");
    }

    public override void Check(Step step, Checker checker)
    {
        var kind = checker.KindOf(step.Rest!);
        if (kind is not (ValueKind.List or ValueKind.Unknown))
            checker.Report(NotAList(kind, step).Fault);
        checker.With(step.Words[0].Plain, checker.ItemKindOf(step.Rest!), () => checker.Steps(step.Block));
    }

    public override void Perform(Step step, Frame frame)
    {
        var value = step.Rest!.Evaluate(frame.CurrentScope);
        if (value is null)
            return;
        var items = Values.AsList(value) ?? throw NotAList(Values.TypeOf(value), step);
        foreach (var item in items)
        {
            // An empty block still counts as one step for each item, so that the limit on steps applies.
            if (step.Block.Count == 0)
                frame.CountStep();
            var iteration = frame.With(step.Words[0].Plain, item);
            iteration.Perform(step.Block);
            frame.Variables = iteration.Variables;
        }
    }

    private static SprkException NotAList(ValueKind kind, Step step)
    {
        var place = step.Rest!.Place;
        var hint = kind switch
        {
            ValueKind.Number => $"to count, write 1..{place.Text}",
            ValueKind.Text => "to split text, add | string.split \"\\n\"",
            ValueKind.Object => "add | object.keys",
            _ => null,
        };
        return new(Codes.TypeMismatch, $"this is {kind.Describe()}, and @each needs a list", place, hint);
    }
}
