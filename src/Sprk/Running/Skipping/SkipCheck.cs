using Sprk.Diagnostics;
using Sprk.Files;
using Sprk.Platform;

namespace Sprk.Running;

/// <summary>Decides whether a task is up to date, and keeps its fingerprint. Whatever is in doubt makes the task run.</summary>
internal sealed class SkipCheck(SkippableEffect task)
{
    private readonly Run run = task.Frame.Run;
    private readonly string flag = task.Frame.Use.Option.Flag;
    private TaskFingerprint? stored;

    // How things are before the task runs. It stays null if this run cannot give a fingerprint.
    private TaskFingerprint? current;

    // A task that is run for several sets of outputs has a fingerprint for each.
    private FingerprintFile Store =>
        field ??= new(
            run.Hooks.StateFolder,
            new Digest().Add(task.Root).Add(run.Tool.Name).Add(flag).AddAll(task.Outputs.Globs).Value,
            run.Environment.Disk
        );

    /// <summary>Whether the task can be skipped. It says why not, and changes no file.</summary>
    public bool IsUpToDate()
    {
        string? reason;
        try
        {
            reason = ReasonToRun();
        }
        catch (Exception failure) when (failure is SprkException or IOException or UnauthorizedAccessException)
        {
            current = null;
            reason = $"it cannot be compared with its last run: {SprkException.From(failure).Fault.Message}";
        }

        if (reason is null)
            task.InnerTasks.ForEach(run.Graph.Forget);
        else
            run.Reporter.Note($"{flag} runs: {reason}");
        return reason is null;
    }

    /// <summary>Builds the task's effects, unless it is up to date.</summary>
    /// <param name="build">Builds effects, and returns the full paths that it changed through the journal.</param>
    public void BuildIfStale(Func<List<Effect>, List<string>> build)
    {
        if (IsUpToDate())
        {
            Action<string> say = run.Environment.Error.IsTerminal ? run.Reporter.Tell : run.Reporter.Note;
            say($"{flag} is up to date");
            TryToStore(StoreNewStamps);
            task.Task!.Lane.ChangedPaths?.AddRange(stored!.Written.Paths.Select(path => Paths.Full(task.Root, path)));

            // A @commit is also for the changes of earlier tasks.
            build(SkippableEffect.Flatten(task.Effects).FindAll(effect => effect is CommitEffect));
            return;
        }

        // The stored success is overwritten first, so that a task that ends half done is never taken for up to date.
        var attempt = new TaskFingerprint(Random.Shared.NextInt64());
        var isMarked = !Store.IsNewer && TryToStore(() => Store.Write(attempt));
        var written = build(task.Effects);
        run.Cancellation.ThrowIfCancellationRequested();
        if (isMarked && current is not null)
            TryToStore(() => StoreSuccess(current with { Attempt = attempt.Attempt }, written));
    }

    private string? ReasonToRun()
    {
        stored = Store.Read();
        if (Store.IsNewer)
        {
            run.Reporter.Tell($"{flag} cannot be skipped: '{Store.FullPath}' comes from a newer sprk, and is left alone");
            return "its fingerprint cannot be read";
        }

        if (task.Obstacle is { } obstacle)
            return obstacle;
        var sources = SourceFiles();
        if (task.Sources.IsGiven && sources.Count == 0)
        {
            var place = task.Frame.Use.Option.AllSources[0].Place;
            run.Warn(new(Codes.NoSources, $"no file matches the sources of {flag}, so it is never skipped", place));
            return "it has no sources";
        }

        current = new(stored?.Attempt ?? 0)
        {
            HasSucceeded = true,
            Work = WorkDigest.Of(task.Frame.Use, task.Steps, task.Effects),
            Sources = Snapshot(WithoutOutputs(sources), stored?.Sources),
        };
        if (run.Options.RunsAlways)
            return "--always is given";
        if (task.InnerTasks.Exists(run.Graph.IsReliedOn))
            return "another task needs an option that it does";
        if (stored is null)
            return Store.Exists ? "its fingerprint is damaged" : "no earlier run is on record";
        if (!stored.HasSucceeded)
            return "its last run did not finish, or gave no fingerprint";
        if (current.Work.ChangeSince(stored.Work) is { } change)
            return change;
        if (current.Sources.ChangeSince(stored.Sources) is { } source)
            return $"the source {source}";
        current = current with
        {
            Outputs = Snapshot(OutputFiles(), stored.Outputs),
            Written = Snapshot(stored.Written.Paths, stored.Written),
        };
        var output = current.Outputs.ChangeSince(stored.Outputs) ?? current.Written.ChangeSince(stored.Written);
        return output is null ? null : $"the output {output}";
    }

    private void StoreNewStamps()
    {
        var sparesReading =
            current!.Sources.SparesMoreReadingThan(stored!.Sources)
            || current.Outputs.SparesMoreReadingThan(stored.Outputs)
            || current.Written.SparesMoreReadingThan(stored.Written);
        if (sparesReading && Store.Read()?.Attempt == stored.Attempt)
            Store.Write(current);
    }

    private void StoreSuccess(TaskFingerprint before, List<string> written)
    {
        var outputs = OutputFiles();
        var sources = Snapshot(WithoutOutputs(SourceFiles()), before.Sources);
        var writtenPaths = written.ConvertAll(path => Paths.Relative(task.Root, path)).Distinct().Order(StringComparer.Ordinal);
        var after = before with
        {
            Sources = sources,
            Outputs = Snapshot(outputs, stored?.Outputs),
            Written = Snapshot([.. writtenPaths], stored?.Written),
        };

        // When two runs overlap, neither can tell whose work the outputs are.
        if (Store.Read()?.Attempt != before.Attempt)
        {
            run.Reporter.Note($"{flag} will run again: another run of it overlapped this one");
            if (!Store.IsNewer)
                Store.Delete();
        }
        else if (task.Outputs.GlobWithout(outputs) is { } glob)
        {
            run.Reporter.Tell($"{flag} will run again: it made no file that matches its output '{glob}'");
        }
        else if (sources.ChangeSince(before.Sources) is not null || sources.WasTouchedSince(before.Sources))
        {
            run.Reporter.Note($"{flag} will run again: a source changed while it ran");
        }
        else if (written.Find(run.Builder.HasKept) is { } kept)
        {
            run.Reporter.Note($"{flag} will run again: '{run.Environment.Shown(kept)}' was not overwritten");
        }
        else
        {
            Store.Write(after);
        }
    }

    private List<string> SourceFiles() => task.Files(one => one.Sources);

    private List<string> OutputFiles() => task.Files(one => one.Outputs);

    // What the task writes among its sources is compared as an output.
    private List<string> WithoutOutputs(List<string> sources)
    {
        HashSet<string> both = [.. OutputFiles().FindAll(path => OrdinalOrder.IndexIn(sources, path) >= 0)];
        return both.Count == 0 ? sources : sources.FindAll(path => !both.Contains(path));
    }

    private FileSnapshot Snapshot(List<string> paths, FileSnapshot? earlier) =>
        FileSnapshot.Take(task.Root, paths, earlier ?? FileSnapshot.Empty, run.Cancellation);

    private bool TryToStore(Action store)
    {
        try
        {
            store();
            return true;
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            run.Reporter.Tell($"the fingerprint of {flag} was not stored: {failure.Message}");
            return false;
        }
    }
}
