using Sprk.Checking;
using Sprk.Diagnostics;
using Sprk.Files;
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
        frame.Run.Environment.Watch?.BeforeRead(path);
        var known = frame.Variables;
        if (!File.Exists(path))
            return known;
        var environment = frame.Run.Environment;
        Action<Fault> warn = frame.Run.Reporter.Show;
        string? Weaker(string name) => known.Get(name, environment);
        if (step.Has(Over))
            return known with { Overriding = DotEnvFile.Load(path, known.SetValueOf, known.Overriding, Weaker, warn) };

        // This file overrides earlier files and defaults, so those must not win when it refers to a name that it sets itself.
        var stronger = known with { FromFiles = Variables.None.FromFiles, Defaults = Variables.None.Defaults };
        string? Stronger(string name) => stronger.Get(name, environment);
        return known with { FromFiles = DotEnvFile.Load(path, Stronger, known.FromFiles, Weaker, warn) };
    }
}
