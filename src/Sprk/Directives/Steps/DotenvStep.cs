using Sprk.Checking;
using Sprk.Files;
using Sprk.Loading;
using Sprk.Running;
using Sprk.Syntax;
using Sprk.Text;

namespace Sprk.Directives;

internal sealed class DotenvStep()
    : Directive("@dotenv [FILE]", "Reads environment variables from a file beside the Sprkfile, if it is there.")
{
    public override Word PrivateFileOf(Step step) => step.Words is [var file] ? file : new(HoleText.Of(".env"));

    public override Where Where => Where.Tool | Where.Step;

    protected override Traits Traits => Traits.SetsEnvironment;

    public override void Declare(Step step, ToolBuilder builder) => builder.Tool.Start.Add(step);

    public override void Check(Step step, Checker checker) => checker.Paths(step.Words);

    public override void Perform(Step step, Frame frame)
    {
        var path = step.Words is [var word] ? frame.CurrentScope.SourcePath(word) : step.Origin.Location.Locate(".env", step.Place);
        frame.Run.Environment.Watch?.BeforeRead(path);
        if (!File.Exists(path))
            return;

        // This file overrides earlier files, so their values must not win when it refers to a name that it sets itself.
        var overriding = frame.Variables with { FromFiles = Variables.None.FromFiles };
        var all = DotEnvFile.Load(
            path,
            name => overriding.Get(name, frame.Run.Environment),
            frame.Variables.FromFiles,
            frame.Run.Reporter.Show
        );
        frame.Variables = frame.Variables with { FromFiles = all };
    }
}
