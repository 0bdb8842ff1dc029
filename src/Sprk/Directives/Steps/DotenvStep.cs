using Sprk.Checking;
using Sprk.Loading;
using Sprk.Running;
using Sprk.Syntax;
using Sprk.Text;

namespace Sprk.Directives;

internal sealed class DotenvStep()
    : Directive("@dotenv [FILE]", "Reads environment variables from a file beside the Sprkfile, if it is there.")
{
    private static readonly FlagSwitch Over = new("--over");

    protected override Switch[] Switches => [Over];

    public override Word PrivateFileOf(Step step) => step.Words is [var file] ? file : new(HoleText.Of(".env"));

    public override Where Where => Where.Tool | Where.Step;

    protected override Traits Traits => Traits.SetsEnvironment;

    public override void Declare(Step step, ToolBuilder builder) => builder.Tool.Start.Add(step);

    public override void Check(Step step, Checker checker) => checker.Paths(step.Words);

    public override void Perform(Step step, Frame frame)
    {
        if (frame.Run.State.MayRunPrograms)
        {
            frame.Variables = Load(step, frame);
            return;
        }

        // The page does without a file that depends on a first-column @read.
        if (frame.Run.LazyValues.TryWithout(() => Load(step, frame), out var loaded))
            frame.Variables = (Variables)loaded!;
    }

    private static Variables Load(Step step, Frame frame)
    {
        var path = step.Words is [var word] ? frame.CurrentScope.SourcePath(word) : step.Origin.Location.Locate(".env", step.Place);
        return frame.Variables.WithFile(path, step.Has(Over), frame.Run);
    }
}
