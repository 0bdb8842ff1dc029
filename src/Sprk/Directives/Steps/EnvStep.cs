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
        if (step.Words[0].Text.HasHoles)
            return;
        var name = RequireName(step.Words[0].Plain, step);
        if (name.StartsWith("--", StringComparison.Ordinal) && Suggestion.For(name, [Default.Name]) is { } hint)
            throw new SprkException(Codes.UnknownSwitch, $"@env has no switch '{name}'", step.Words[0].Place, hint);
    }

    public override void Declare(Step step, ToolBuilder builder) => builder.Tool.Start.Add(step);

    public override void Perform(Step step, Frame frame)
    {
        var word = step.Words[0];
        var name = word.Text.HasHoles ? RequireName(frame.CurrentScope.Text(word), step) : word.Plain;
        var value = frame.Run.LazyValues.ValueOrLazy(step, frame, scope => ValueOf(step.Rest!, scope));
        frame.Variables = frame.Variables.With(name, value, asDefault: step.Has(Default));
    }

    private static string RequireName(string name, Step step)
    {
        if (Variables.IsValidName(name))
            return name;
        var hint = "write @env NAME VALUE, with a space and no '='";
        throw new SprkException(Codes.Syntax, $"'{name}' cannot name a variable", step.Words[0].Place, hint);
    }

    private static string ValueOf(HoleText text, Scope scope) => Variables.RequireValue(Values.Text(text.Evaluate(scope)), text.Place);
}
