namespace Sprk.Sprkfile;

internal sealed class DotenvStep()
    : Directive("@dotenv [FILE]", "Reads environment variables from a file beside the Sprkfile, if it is there.")
{
    public override Where Where => Where.Tool | Where.Step;

    public override void Declare(Step step, ToolBuilder builder) => builder.Tool.Start.Add(step);

    public override void Check(Step step, Checker checker) => checker.Paths(step.Words);

    public override void Perform(Step step, Frame frame)
    {
        var path = step.Words is [var word] ? frame.Now.SourcePath(word) : step.Origin.Home.Locate(".env", step.Place);
        if (!File.Exists(path))
            return;
        var source = Loader.Decode(path, out var warning);
        if (warning is not null)
            frame.Run.Reporter.Show(warning);
        var all = new Dictionary<string, string>(frame.Variables.FromFiles);
        foreach (var (name, value) in new DotEnv(source, name => frame.Variables.Get(name, frame.Run.World)).Read())
            all[name] = value;
        frame.Variables = frame.Variables with { FromFiles = all };
    }
}
