using Sprk.Loading;
using Sprk.Model;
using Sprk.Running;
using Sprk.Syntax;

namespace Sprk.Directives;

internal sealed class ReadStep()
    : CommandStep(
        "@read NAME WORD...",
        "Sets state to a program's output, even in a dry run: now, or in the first column at first use."
    )
{
    private static readonly FlagSwitch Secret = new("--secret");

    protected override Switch[] Switches => [MayFail, Changes, Secret];

    protected override Traits Traits => Traits.ReadsProgram;

    public override Where Where => Where.Tool | Where.Step;

    public override bool HasSwitchesFirst => true;

    // Its switches may also stand between the name and the program.
    public override int WordsBeforeCommand => 1;

    public override string StateSetBy(Step step) => step.Words[0].Plain;

    public override void Validate(Step step)
    {
        StateNames.RequireValidName(StateSetBy(step), step.Words[0].Place);
        RefuseShellSyntax(step.Words[1..], Name);
        step.OnlyWith(!step.IsInFirstColumn, "a @read under an option, since one in the first column has no fixed turn", Changes);
    }

    public override void Declare(Step step, ToolBuilder builder) => builder.Tool.Start.Add(step);

    public override void Perform(Step step, Frame frame)
    {
        var name = StateSetBy(step);
        var command = CommandOf(step, step.Words[1..], frame);
        var isSecret = step.Has(Secret);
        if (!step.IsInFirstColumn)
        {
            frame.Set(name, command.Read(frame, name, isSecret));
            return;
        }

        var run = frame.Run;
        var recordedName = RecordedName(step, run.Symbols);
        var value = run.LazyValues.Defer(step, frame, scope => (command with { Scope = scope }).Read(null, recordedName, isSecret));
        run.Top.LazyValues.Reads[recordedName] = value;
        run.State.HasLazySecret |= isSecret;
        frame.Set(name, value);
    }

    // A record keeps the reads of one name in their order. A replay may not need a lazy read that the run did, so one that shares
    // its name is kept apart.
    private string RecordedName(Step step, Symbols symbols)
    {
        var tool = symbols.Tool;
        var name = StateSetBy(step);
        bool ReadsName(Step other) => other.Directive.Has(Traits.ReadsProgram) && other.Directive.StateSetBy(other) == name;
        var isShared = symbols.Setters[name].Any(other => other.Place != step.Place && ReadsName(other));
        var own = isShared ? $"{name}_start{tool.Start.FindAll(ReadsName).IndexOf(step) + 1}" : name;
        return tool.Module is { } module ? Argument.NameOf($"{module.Name}_{own}".Replace(':', '_')) : own;
    }
}
