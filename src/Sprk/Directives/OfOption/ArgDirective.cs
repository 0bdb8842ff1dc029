using Sprk.Model;
using Sprk.Syntax;

namespace Sprk.Directives;

internal sealed class ArgDirective() : Directive("@arg NAME", "Gives rules for an argument.")
{
    protected override Switch[] Switches => [.. RuleSwitches.Shared, RuleSwitches.Ask, RuleSwitches.Rest];

    public override Where Where => Where.Option;

    public override void Declare(Step step, Option option)
    {
        // Several lines for one argument add up.
        var label = Definition.ArgumentOf(option, step.Words[0].Plain, step.Words[0].Place).Label;
        if (option.Rules.TryGetValue(label, out var earlier))
            step.Switches.InsertRange(0, earlier.Step!.Switches);
        option.Rules[label] = RuleSwitches.Read(step);
        Definition.CheckRules(option);
    }
}
