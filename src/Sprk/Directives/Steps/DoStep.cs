using Sprk.Checking;
using Sprk.Model;
using Sprk.Running;
using Sprk.Syntax;

namespace Sprk.Directives;

internal sealed class DoStep() : Directive("@do --word [WORD...]", "Runs another option's steps here.")
{
    public override List<Word> OptionsRunBy(Step step) => [step.Words[0]];

    public override bool MayContinue => true;

    public override void Validate(Step step) => RequireFlags(step.Words.Take(1));

    public override void Check(Step step, Checker checker) =>
        checker.Call(new(step.Words[0].Plain, step.Words[1..], step.Words[0].Place));

    public override void Perform(Step step, Frame frame)
    {
        var option = frame.Run.Tool.RequireOption(step.Words[0].Plain, step.Words[0].Place);
        frame.Run.Graph.Do(option, frame.CurrentScope.Words(step.Words[1..]), frame);
    }
}
