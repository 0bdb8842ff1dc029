using Sprk.Arguments;
using Sprk.Files;
using Sprk.Surroundings;
using Sprk.Syntax;

namespace Sprk.Running;

/// <summary>Tells <c>--watch</c> what the tasks of a run read and write.</summary>
internal static class TaskWatch
{
    /// <summary>Starts to watch for every task, since a failure may keep the run from reaching some.</summary>
    public static void Scheduled(List<OptionUse> tasks, Run run, WatchHooks watch)
    {
        List<string> roots = [];
        var hasSources = false;
        foreach (var use in tasks)
        {
            var frame = Frame.For(run, use);
            roots.Add(frame.Root);
            if (use.Process is not Option option)
                continue;
            var sourceWords = option.AllSources;
            var outputWords = option.AllOutputs;
            hasSources |= sourceWords.Count > 0;

            // A hole may need what an earlier task sets, so it waits for its own task.
            if (sourceWords.TrueForAll(IsFixed) && GlobsOf(sourceWords, frame) is { } sources)
                watch.WatchSources(use, frame.Root, sources);
            if (outputWords.TrueForAll(IsFixed) && GlobsOf(outputWords, frame) is { } outputs)
                watch.AddOutputs(frame.Root, outputs, option.IsService);
        }

        watch.WatchFolders(hasSources ? [] : roots);
    }

    /// <summary>Called before the steps of a task are performed.</summary>
    public static void Reached(Frame frame, WatchHooks watch)
    {
        watch.HasUnknownWriter |= frame.Use.Process.HasCall;
        if (frame.Use.Process is not Option option)
            return;
        var root = frame.Root;
        if (GlobsOf(option.AllOutputs, frame) is { } outputs)
            watch.AddOutputs(root, outputs, option.IsService);
        if (GlobsOf(option.AllSources, frame) is not { } sources)
            return;
        watch.WatchSources(frame.Use, root, sources);

        // What the tasks before it write is no change for this one, which has yet to read it.
        if (frame.Task.Lane.Queue.Count > 0)
            frame.Queue(new ReachedEffect(() => watch.WatchSources(frame.Use, root, sources)));
    }

    private static bool IsFixed(Word word) => word.Literal is not null;

    private static GlobWalk? GlobsOf(List<Word> words, Frame frame) =>
        words.Count == 0 ? null : new FileSelection(words, frame.Root, frame.CurrentScope).Walk;
}
