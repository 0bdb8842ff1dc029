using Sprk.Help;

namespace Sprk.BuiltIns;

/// <summary><c>--completions</c> and <c>--man</c>.</summary>
internal static class ShellOptions
{
    public static void Completions(ToolTask task)
    {
        var host = task.Frame.Run.Host;
        BuiltInList.Print(task, CompletionScript.For(task.Args[0], host.Command, hasPlaces: host.BuiltInOf("go") is not null));
    }

    public static void Man(ToolTask task)
    {
        var run = task.Frame.Run;
        BuiltInList.Print(task, new ManPage(run.Host.Command, run.VersionText, run.Now).Show(run.PageLines(run.Tool)));
    }
}
