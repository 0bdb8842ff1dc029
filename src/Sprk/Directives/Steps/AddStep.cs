using Sprk.Checking;
using Sprk.Running;
using Sprk.Syntax;

namespace Sprk.Directives;

internal sealed class AddStep() : Directive("@add TEMPLATE LIST WORD...", "Adds to a template's list.")
{
    public override string TemplateOf(Step step) => step.Words[0].Plain;

    public override void Validate(Step step) => RequirePlainWords(step.Words[..2]);

    public override void Check(Step step, Checker checker)
    {
        var template = Composer.TemplateOf(checker.Tool, step.Words[0].Plain, step.Words[0].Place);
        Composer.RequireList(template, step.Words[1].Plain, step.Words[1].Place);
        checker.Reach(template);
    }

    public override void Perform(Step step, Frame frame)
    {
        var form = frame.Run.Composer.FormOf(step.Words[0].Plain, step.Place);
        form.Add(step.Words[1].Plain, frame.CurrentScope.Words(step.Words[2..]), step.Place);
    }
}
