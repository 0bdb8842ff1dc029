using Sprk.Checking;
using Sprk.Diagnostics;
using Sprk.Running;
using Sprk.Syntax;

namespace Sprk.Directives;

internal sealed class GenerateStep()
    : Directive("@generate [DEST]", "Runs its block in an empty scratch folder, and plans what is left there as a copy.")
{
    private static readonly ValueSwitch Skip = new("--skip", "GLOB");
    private static readonly FlagSwitch Unwrap = new("--unwrap");

    public override Block Block => Block.Steps;

    protected override Switch[] Switches => [Skip, OverwriteSwitches.Keep, OverwriteSwitches.Over, Unwrap];

    protected override Traits Traits => Traits.ChangesFiles | Traits.YieldsToHost;

    public override void Validate(Step step) => OverwriteSwitches.Validate(step);

    public override void Check(Step step, Checker checker)
    {
        checker.Paths(step.Words);
        checker.Steps(step.Block);
        if (step.Block.Count == 0 && checker.Current is not Option { HasFaults: true })
            checker.Report(new(Codes.Syntax, "@generate needs a block", step.Place, "indent the generator's commands under it"));
    }

    public override void Perform(Step step, Frame frame)
    {
        var scope = frame.CurrentScope;
        var destination = step.Words is [var word] ? Target.Of(word, scope) : new Target(frame.Root, ".") { Outer = scope.In };
        var skipGlobs = scope.Words(step.All(Skip));
        var overwrite = OverwriteSwitches.Read(step);
        GeneratorBlock.Perform(frame, inner => inner.Perform(step.Block), destination, skipGlobs, overwrite, step.Has(Unwrap));
    }
}
