using Sprk.Checking;
using Sprk.Running;
using Sprk.Syntax;
using Sprk.Text;

namespace Sprk.Directives;

/// <summary>A step that gives text to a shell or another interpreter.</summary>
internal abstract class ShellTextStep(string usage, string summary) : CommandStep(usage, summary)
{
    protected override Switch[] Switches => [.. base.Switches, FlagSwitch.Fill, FlagSwitch.Raw];

    protected override Traits Traits => base.Traits | Traits.HasShellText;

    public override ScriptText ScriptOf(Step step)
    {
        var written = step.Rest ?? step.Content!;
        return new(written.Literal!, written.Place, ScriptLanguages.Of(InterpreterOf(step)));
    }

    public override void Check(Step step, Checker checker)
    {
        checker.Script(ScriptOf(step));

        // A program that a hole names is not known yet.
        if (step.ShellText is { } text && step.Words.TrueForAll(word => word.Literal is not null))
            FilledScript.Refusals(text, InterpreterOf(step)).ForEach(checker.Report);
    }

    public override void Perform(Step step, Frame frame)
    {
        WarnOfUnfilledHoles(step, frame);
        var script = new CommandScript(ScriptOf(step), step.ShellText, ShellOf(step), IsOneLine: step.Rest is not null);
        frame.Queue(new CommandEffect(CommandOf(step, step.Words, frame) with { Script = script }));
    }

    /// <summary>The program of the <c>@shell</c> in force, unless the step names its own.</summary>
    private static ShellProgram? ShellOf(Step step)
    {
        if (step.Shell?.Program is not { } program || step.Words.Count > 0)
            return null;
        return step.Content is { } block && Shebang.Starts(block.Literal!) ? null : new(program);
    }

    private static List<string> InterpreterOf(Step step)
    {
        if (step.Words.Count > 0)
            return step.Words.ConvertAll(word => word.Literal ?? "");
        return ShellOf(step)?.Words ?? Shebang.CommandFor(step.Content?.Literal ?? "");
    }

    /// <summary>Warns of a hole that is not filled, since the shell would go on with the braces in place of the value.</summary>
    private static void WarnOfUnfilledHoles(Step step, Frame frame)
    {
        var run = frame.Run;
        bool IsValue(string name) =>
            frame.Locals.Has(name)
            || frame.Use.Arguments.Exists(argument => argument.Name == name)
            || run.State.Values.Has(name)
            || run.Symbols.StateNames.Contains(name);
        foreach (var warning in UnfilledHoles.In(step, IsValue, run.Tool))
            run.Warn(warning);
    }
}
