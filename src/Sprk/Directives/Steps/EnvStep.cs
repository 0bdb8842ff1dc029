using Sprk.Diagnostics;
using Sprk.Loading;
using Sprk.Running;
using Sprk.Syntax;
using Sprk.Text;

namespace Sprk.Directives;

internal sealed class EnvStep() : Directive("@env NAME [VALUE]", "Sets an environment variable for commands and env.NAME.")
{
    public override Where Where => Where.Tool | Where.Step;

    protected override Traits Traits => Traits.SetsEnvironment | Traits.Assigns;

    public override void Validate(Step step)
    {
        var name = step.Words[0].Plain;
        if (name.Length == 0 || name.Contains('='))
            throw new SprkException(
                Codes.Syntax,
                $"'{name}' cannot name a variable",
                step.Words[0].Place,
                "write @env NAME VALUE, with a space and no '='"
            );
    }

    public override void Declare(Step step, ToolBuilder builder) => builder.Tool.Start.Add(step);

    public override void Perform(Step step, Frame frame)
    {
        var value = Values.Text(step.Rest!.Evaluate(frame.CurrentScope));
        if (value.Contains('\0'))
            throw new SprkException(Codes.BadValue, "an environment variable cannot hold a NUL character", step.Rest.Place);
        frame.Variables = frame.Variables with { Set = frame.Variables.Set.With(step.Words[0].Plain, value) };
    }
}
