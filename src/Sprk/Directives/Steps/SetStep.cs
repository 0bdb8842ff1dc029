using Sprk.Loading;
using Sprk.Model;
using Sprk.Running;
using Sprk.Syntax;
using Sprk.Text;

namespace Sprk.Directives;

internal sealed class SetStep()
    : Directive("@set NAME [VALUE]", "Sets state. 'true' and 'false' are booleans, and a single hole keeps its type.")
{
    protected override Traits Traits => Traits.Assigns;

    public override ValueKind KindOfState(Step step, Func<NameUse, ValueKind> kindOfName) =>
        step.Rest!.Literal is "true" or "false" ? ValueKind.Boolean : step.Rest.KindOf(kindOfName);

    public override Where Where => Where.Tool | Where.Step;

    public override string StateSetBy(Step step) => step.Words[0].Plain;

    public override void Validate(Step step) => StateNames.RequireValidName(StateSetBy(step), step.Words[0].Place);

    public override void Declare(Step step, ToolBuilder builder) => builder.Tool.Start.Add(step);

    public override void Perform(Step step, Frame frame) =>
        frame.Set(StateSetBy(step), frame.Run.LazyValues.ValueOrLazy(step, frame, scope => ValueOf(step.Rest!, scope)));

    private static object? ValueOf(HoleText text, Scope scope)
    {
        var value = text.Literal switch
        {
            "true" => true,
            "false" => false,
            _ => text.Evaluate(scope),
        };
        return Values.AsList(value) ?? value;
    }
}
