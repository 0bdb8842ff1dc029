using Sprk.Checking;
using Sprk.Diagnostics;
using Sprk.Syntax;

namespace Sprk.Directives;

internal sealed class ParallelDirective() : Directive("@parallel", "Runs the option's needs side by side, up to --jobs at once.")
{
    public override Where Where => Where.Option;

    public override string HintForAnySwitch => "it stands alone; name the options on a @needs line";

    protected override Traits Traits => Traits.YieldsToHost;

    public override void Declare(Step step, Option option) => option.Parallel = true;

    public override void Check(Step step, Checker checker)
    {
        if (!checker.IsUnfinished && checker.Current is Option { AllNeeds.Count: 0, HasFaults: false })
            checker.Report(
                new(Codes.Syntax, "@parallel is for an option's needs, and this one has none", step.Place, "add @needs")
            );
    }
}
