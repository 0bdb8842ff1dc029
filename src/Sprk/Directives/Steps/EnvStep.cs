using Sprk.Diagnostics;
using Sprk.Loading;
using Sprk.Running;
using Sprk.Syntax;
using Sprk.Text;

namespace Sprk.Directives;

internal sealed class EnvStep() : Directive("@env NAME [VALUE]", "Sets an environment variable for commands and env.NAME.")
{
    private static readonly FlagSwitch Default = new("--default");

    protected override Switch[] Switches => [Default];

    // After the name, "--default" is a value like any other.
    public override bool HasSwitchesFirst => true;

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
        if (name.StartsWith("--", StringComparison.Ordinal) && Suggestion.For(name, [Default.Name]) is { } hint)
            throw new SprkException(Codes.UnknownSwitch, $"@env has no switch '{name}'", step.Words[0].Place, hint);
    }

    public override void Declare(Step step, ToolBuilder builder) => builder.Tool.Start.Add(step);

    public override void Perform(Step step, Frame frame)
    {
        var name = step.Words[0].Plain;
        var value = frame.Run.LazyValues.ValueOrLazy(step, frame, scope => ValueOf(step.Rest!, scope));
        var variables = frame.Variables;
        frame.Variables = step.Has(Default)
            ? variables with { Defaults = variables.Defaults.With(name, value) }
            : variables with { Set = variables.Set.With(name, value) };
    }

    private static string ValueOf(HoleText text, Scope scope)
    {
        var value = Values.Text(text.Evaluate(scope));
        if (value.Contains('\0'))
            throw new SprkException(Codes.BadValue, "an environment variable cannot hold a NUL character", text.Place);
        return value;
    }
}
