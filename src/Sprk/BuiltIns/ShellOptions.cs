using Sprk.Arguments;
using Sprk.Help;
using Sprk.Loading;
using Sprk.Running;

namespace Sprk.BuiltIns;

/// <summary><c>--version</c>, <c>--completions</c> and <c>--man</c>.</summary>
internal static class ShellOptions
{
    public static void Version(ToolTask task) => BuiltInList.Print(task, task.Frame.Run.Hooks.VersionOf(task.Tool) + "\n");

    public static void Completions(ToolTask task, HostServices host)
    {
        var hasPlaces = host.BuiltIns.All.Exists(builtIn => builtIn.Kind == BuiltInKind.Go);
        BuiltInList.Print(task, CompletionScript.For(task.Args[0], host.Hooks.Command, hasPlaces));
    }

    public static void Man(ToolTask task)
    {
        var run = task.Frame.Run;
        var version = run.Hooks.VersionOf(run.Tool);
        var lines = new PageFiller(run.Hooks, run.Reporter).Lines(run.Tool, version);
        BuiltInList.Print(task, new ManPage(run.Hooks.Command, version, run.Inputs.Now).Show(lines));
    }
}
