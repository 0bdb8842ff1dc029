using Sprk.Checking;
using Sprk.Model;
using Sprk.Running;
using Sprk.Syntax;
using Sprk.Text;

namespace Sprk.Directives;

internal sealed class AskStep() : Directive("@ask NAME PROMPT", "Asks a question, and sets state to the answer.")
{
    protected override Switch[] Switches => RuleSwitches.Shared;

    public override Word PromptOf(Step step) => step.Words[1];

    public override ValueKind KindOfState(Step step, Func<NameUse, ValueKind> kindOfName) =>
        RuleSwitches.KindOf(RuleSwitches.Read(step));

    public override string StateSetBy(Step step) => step.Words[0].Plain;

    public override void Validate(Step step)
    {
        StateNames.RequireValidName(StateSetBy(step), step.Words[0].Place);
        RuleSwitches.Read(step);
    }

    public override void Check(Step step, Checker checker) => checker.CheckRules(RuleSwitches.Read(step));

    public override void Perform(Step step, Frame frame)
    {
        var name = StateSetBy(step);
        var prompt = frame.CurrentScope.Text(step.Words[1]);
        var rules = frame.CurrentScope.Resolve(RuleSwitches.Read(step));
        frame.Set(name, frame.Run.Questions.Ask(name, prompt, rules, frame));
    }
}
