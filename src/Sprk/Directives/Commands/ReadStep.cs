using Sprk.Model;
using Sprk.Running;
using Sprk.Syntax;

namespace Sprk.Directives;

internal sealed class ReadStep()
    : CommandStep("@read NAME WORD...", "Runs a program now, even in a dry run, and sets state to its output.")
{
    private static readonly FlagSwitch Secret = new("--secret");

    protected override Switch[] Switches => [MayFail, Changes, Secret];

    protected override Traits Traits => Traits.ReadsProgram;

    public override bool HasSwitchesFirst => true;

    // Its switches may also stand between the name and the program.
    public override int WordsBeforeCommand => 1;

    public override string StateSetBy(Step step) => step.Words[0].Plain;

    public override void Validate(Step step)
    {
        StateNames.RequireValidName(StateSetBy(step), step.Words[0].Place);
        RefuseShellSyntax(step.Words[1..], Name);
    }

    public override void Perform(Step step, Frame frame)
    {
        var name = StateSetBy(step);
        var command = CommandOf(step, step.Words[1..], frame);
        frame.Set(name, command.Read(frame, name, step.Has(Secret)));
    }
}
