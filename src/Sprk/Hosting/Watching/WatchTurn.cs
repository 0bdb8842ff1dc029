using Sprk.Diagnostics;
using Sprk.Files;
using Sprk.Platform;
using Sprk.Running;
using Sprk.Surroundings;

namespace Sprk.Hosting;

/// <summary>One run under <c>--watch</c>, and the wait for a change after it.</summary>
/// <remarks>
/// It polls, which works alike on every system, on network disks and in containers, and has no limit on the number of folders.
/// </remarks>
internal sealed class WatchTurn(RunEnvironment environment, Reporter reporter, string stateFolder) : WatchHooks
{
    // These are in milliseconds.
    private const int ShortestPause = 100;
    private const int LongestPause = 5000;
    private const int QuietTime = 150;
    private const int LongestBurst = 3000;

    // A pause is this many times as long as a scan took, so that a large project costs no more processor time than a small one.
    private const int PauseFactor = 40;
    private const int MostNamed = 3;

    private readonly Dictionary<string, WatchedFiles> definitions = [];
    private readonly Dictionary<object, WatchedFiles> sources = [];
    private List<string> roots = [];
    private WatchedFiles? tree;
    private bool isScheduled;
    private WatchTurn? previous;

    /// <summary>Whether a change has been found, so that the next turn is due.</summary>
    public bool HasChange { get; private set; }

    public bool HasServed { get; private set; }

    private FileContents Contents { get; init; } = new();

    private ChangeHistory History { get; init; } = new();

    private OwnOutput Own { get; set; } = new();

    public WatchTurn Next()
    {
        previous = null;
        History.EndTurn();
        Contents.ForgetUnused();
        return new(environment, reporter, stateFolder)
        {
            previous = this,
            Contents = Contents,
            History = History,
        };
    }

    public override void BeforeRead(string path)
    {
        if (!definitions.ContainsKey(path))
            definitions[path] = new(() => [path], Contents, WatchReason.Definition);
    }

    public override void BeforeWrite(string operation, string path)
    {
        if (!Paths.Holds(stateFolder, path))
            Own.AddWrite(operation, path);
    }

    public override void WatchSources(object task, string root, GlobWalk globs)
    {
        tree = null;
        sources[task] = new(() => globs.Files(root).ConvertAll(path => Paths.Full(root, path)), Contents, WatchReason.Source);
    }

    public override void WatchFolders(List<string> folders)
    {
        isScheduled = true;
        if (sources.Count > 0 || folders.Count == 0)
            return;
        roots = [.. folders.Distinct().Where(folder => !folders.Exists(other => other != folder && Paths.Holds(other, folder)))];
        var unignored = new UnignoredFiles(environment, stateFolder);
        var outermost = roots;
        tree = new(() => [.. outermost.SelectMany(unignored.Under)], Contents, WatchReason.UnderRoot);
    }

    public override void AddOutputs(string root, GlobWalk outputs, bool areOfService) =>
        Own.AddOutputs(root, outputs, areOfService);

    public override void AddService(ProcessTree processes) => Own.Services.Add(processes);

    public override bool AwaitChangeWhileServing(Func<bool> hasEnded, CancellationToken cancellation)
    {
        HasServed = true;
        return Await(isServing: true, status: 0, hasEnded, cancellation);
    }

    /// <summary>Waits after the run has ended. Returns true after a change, and false after a cancellation.</summary>
    public bool AwaitChange(int status, CancellationToken cancellation)
    {
        if (!isScheduled && previous is not null)
            KeepWatching(previous);
        return Await(isServing: false, status, () => false, cancellation);
    }

    // A run that could not start does not know its sources, and may not even have found its Sprkfile.
    private void KeepWatching(WatchTurn earlier)
    {
        foreach (var (path, files) in earlier.definitions)
            definitions.TryAdd(path, files);
        foreach (var (task, files) in earlier.sources)
            sources.TryAdd(task, files);
        tree = earlier.tree;
        roots = earlier.roots;
        Own = earlier.Own;
    }

    private bool Await(bool isServing, int status, Func<bool> hasEnded, CancellationToken cancellation)
    {
        var judge = new ChangeJudge(History, Own, HasUnknownWriter);
        var duringRun = FindChanges(judge.MayCountDuringRun);
        var counted = judge.CountDuringRun(duringRun);
        if (counted.Count > 0)
        {
            AwaitQuiet(duringRun, judge.MayCountDuringRun, cancellation);
            return Announce(counted, " during the run", cancellation);
        }

        Accept();
        var failure = status == 0 ? "" : $"failed with status {status}; ";
        Tell($"{failure}watching {DescribeWatched()}; Ctrl-C stops it");
        TellGuesses(judge);
        judge.BeginWait(isServing);
        var pause = ShortestPause;
        while (!cancellation.WaitHandle.WaitOne(pause) && !hasEnded())
        {
            var start = Environment.TickCount64;
            var changes = FindChanges(judge.MayCountDuringWait);
            pause = (int)Math.Clamp((Environment.TickCount64 - start) * PauseFactor, ShortestPause, LongestPause);
            if (changes.Count > 0)
            {
                counted = judge.CountDuringWait(AwaitQuiet(changes, judge.MayCountDuringWait, cancellation), seenAt: start);
                if (counted.Count > 0)
                    return Announce(counted, "", cancellation);
            }

            Accept();
            TellGuesses(judge);
        }

        return false;
    }

    // An editor's save, or a checkout, is several changes. Only how the files stand at the end of it counts.
    private List<SeenChange> AwaitQuiet(List<SeenChange> changes, Predicate<SeenChange> mayCount, CancellationToken cancellation)
    {
        var deadline = Environment.TickCount64 + LongestBurst;
        while (Environment.TickCount64 < deadline && !cancellation.WaitHandle.WaitOne(QuietTime))
        {
            var later = FindChanges(mayCount);
            if (later.SequenceEqual(changes))
                break;
            changes = later;
        }

        return changes;
    }

    // The order is that of WatchReason, so a file that is watched twice is judged by its strongest reason.
    private IEnumerable<WatchedFiles> Watched() => definitions.Values.Concat(sources.Values).Concat(tree is null ? [] : [tree]);

    private List<SeenChange> FindChanges(Predicate<SeenChange> mayCount) =>
        Watched().SelectMany(files => files.FindChanges()).DistinctBy(change => change.Path).ToList().FindAll(mayCount);

    private void Accept()
    {
        foreach (var files in Watched())
            files.Accept();
    }

    private bool Announce(List<string> paths, string when, CancellationToken cancellation)
    {
        Accept();
        if (cancellation.IsCancellationRequested)
            return false;
        Tell($"{Named(paths)} changed{when}; running again");
        HasChange = true;
        return true;
    }

    private string DescribeWatched()
    {
        List<string> parts = [];
        if (tree is not null)
            parts.Add($"{Phrases.Count(tree.Paths.Count, "file")} under {Named(roots)}");
        else if (sources.Count > 0)
            parts.Add(Phrases.Count(sources.Values.SelectMany(files => files.Paths).Distinct().Count(), "source"));
        var others = definitions.Keys.Where(path => File.Exists(path) && tree?.Paths.Contains(path) != true).ToList();
        if (others.Count > 0)
            parts.Add(Named(others));
        return parts.Count > 0 ? string.Join(" and ", parts) : "for a Sprkfile";
    }

    private void TellGuesses(ChangeJudge judge)
    {
        if (judge.TakeNewGuesses() is { Count: > 0 } paths)
            Tell($"taken for the run's own output, and not for a change: {Named(paths)}");
    }

    private string Named(List<string> paths)
    {
        string Show(string path) => ControlCharacters.ReplaceInName(environment.Shown(path));
        return Phrases.FirstFew(paths.Order(StringComparer.Ordinal), MostNamed, Show);
    }

    private void Tell(string text) => reporter.Tell($"{reporter.Command}: {text}");
}
