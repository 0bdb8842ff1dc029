using Sprk.Arguments;
using Sprk.BuiltIns;
using Sprk.Loading;
using Sprk.Running;

namespace Sprk.Hosting;

/// <summary>What the work of a toolbox's built-in option can do.</summary>
internal sealed class BuiltInCall(ToolTask task, HostServices host)
{
    public IReadOnlyList<string> Args => task.Args;

    public Tool Tool => task.Tool;

    public RunOptions Options => Run.Options;

    private Run Run => task.Frame.Run;

    /// <summary>Prints what was asked for, also in a dry run.</summary>
    public void Print(string text) => BuiltInList.Print(task, text);

    public void Confirm(string question) => task.Confirm(question);

    /// <summary>Queues work that a dry run only lists.</summary>
    public void Queue(string description, Action work) => task.Queue(description, work);

    /// <summary>The page of another tool, with this one's version line.</summary>
    public string PageOf(Tool other) => new PageFiller(Run.Hooks, Run.Reporter).Text(other, Run.Hooks.VersionOf(Tool));

    /// <summary>The files, still to be trusted or not, whose pages gave the typed letters their meaning.</summary>
    public List<string> TrustPathsOfLetters() =>
        [
            .. Run
                .Request.Uses.Where(use => !use.Flag.StartsWith("--", StringComparison.Ordinal))
                .Select(use => use.PageLine?.Origin?.Location.TrustPath)
                .OfType<string>(),
        ];

    /// <summary>Queues the copy of Sprkfile text, with the files that it uses, from one folder to another.</summary>
    public void QueueBundle(string from, string to, Action<Bundle> fill, bool isForOthers = false, bool mirrors = false) =>
        task.Frame.QueueChange(planner =>
            fill(new Bundle(planner, host.Loader, from, to) { IsForOthers = isForOthers, Mirrors = mirrors })
        );

    /// <summary>Queues a <c>@snippet</c> block for a Sprkfile.</summary>
    public void QueueSnippet(string name, string text, string path) => SnippetBlock.Embed(name, text, path, task, host.Loader);

    /// <summary>Whether the user chose to keep a file that would have been replaced.</summary>
    public bool HasKept(string path) => Run.Builder.HasKept(path);
}
