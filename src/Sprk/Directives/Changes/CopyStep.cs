using Sprk.Checking;
using Sprk.Files;
using Sprk.Running;
using Sprk.Syntax;

namespace Sprk.Directives;

internal sealed class CopyStep()
    : Directive("@copy SOURCE [DEST]", "Copies a file, or a folder's contents, filling holes in names and text.")
{
    private static readonly ValueSwitch Raw = new("--raw", "GLOB");
    private static readonly ValueSwitch Skip = new("--skip", "GLOB");

    protected override Switch[] Switches => [Raw, Skip, OverwriteSwitches.Keep, OverwriteSwitches.Over, OnceSwitch.Once];

    protected override Traits Traits => Traits.ChangesFiles;

    public override StepSource SourceOf(Step step)
    {
        List<string> GlobsOf(ValueSwitch globs) => step.All(globs).ConvertAll(word => word.Literal ?? "*");
        return new(step.Words[0], GlobsOf(Raw), GlobsOf(Skip)) { FillsFileName = true };
    }

    public override void Validate(Step step) => OverwriteSwitches.Validate(step);

    public override void Check(Step step, Checker checker)
    {
        checker.Paths(step.Words);
        checker.Source(step);
    }

    public override void Perform(Step step, Frame frame)
    {
        var current = frame.CurrentScope;
        var buildScope = frame.BuildScope;
        var source = current.SourcePath(step.Words[0]);
        var folder = new TemplateFolder(
            source,
            step.Delimiters,
            current.Words(step.All(Raw)),
            current.Words(step.All(Skip))
        );
        var target = step.Words is [_, var destination]
            ? Target.Of(destination, current)
            : new Target(frame.Root, ".") { Outer = current.In };
        var overwrite = OverwriteSwitches.Read(step);
        OnceSwitch.Queue(step, frame, source, planner => new CopyPlanner(folder, planner, buildScope, target, overwrite).Plan());
    }
}
