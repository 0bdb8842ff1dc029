using System.Runtime.ExceptionServices;
using Sprk.Arguments;
using Sprk.Diagnostics;
using Sprk.Files;

namespace Sprk.Running;

/// <summary>
/// The queue of effects, and the rules on when it is built. A real run, a dry run and a replay differ only in what building
/// does.
/// </summary>
internal abstract class Builder(Run run) : IDisposable
{
    private MessageLevel? level;

    /// <summary>The message level for what is queued from now on.</summary>
    public MessageLevel Level
    {
        get => level ?? Run.Reporter.Level;
        set
        {
            level = value;

            // A tool may silence its own runs, but not what a dry run tells about them.
            Run.Reporter.Level = value == MessageLevel.Off && Run.Options.IsDryRun ? MessageLevel.Errors : value;
        }
    }

    /// <summary>Whether a dry run has stopped short.</summary>
    public bool IsStopped { get; protected set; }

    protected Run Run { get; } = run;

    /// <summary>Whether commands truly run, so that tasks can overlap and services can start.</summary>
    public virtual bool IsReal => false;

    /// <summary>Whether work that is up to date is left out. A replay needs all of it.</summary>
    public virtual bool MaySkip => IsReal;

    public static void Queue(Effect effect)
    {
        var lane = effect.Task!.Lane;
        effect.Number = ++lane.QueuedCount;
        lane.Queue.Add(effect);
        if (effect is CommandEffect or ActionEffect)
            lane.HasQueuedCommand = true;
        else if (effect is FileEffect)
            lane.Changing.Add(effect.Task.Use);
    }

    /// <summary>Puts what a template queues just before the first command, or else last.</summary>
    public void QueueComposed(bool last, Action compose)
    {
        var queue = Run.Lanes.Main.Queue;
        var count = queue.Count;
        compose();
        var first = queue.FindIndex(effect => effect is CommandEffect or ActionEffect or SkippableEffect);
        var wasBuiltMeanwhile = Run.Lanes.Main.Queue != queue;
        if (last || wasBuiltMeanwhile || first < 0 || first >= count)
            return;
        var composed = queue[count..];
        queue.RemoveRange(count, composed.Count);
        queue.InsertRange(first, composed);
    }

    /// <summary>What builds a lane: this, unless the lane has a scratch folder.</summary>
    public Builder Of(Lane lane) => lane.Scratch ?? this;

    /// <summary>Builds all that is queued.</summary>
    public void Build() => Build(Take(Run.Lanes.Main, _ => true));

    /// <summary>Throws if there is no record for <c>--adopt</c> to write.</summary>
    public void RequireRecord()
    {
        if (!Run.Lanes.Main.Queue.Exists(effect => effect is FileEffect { IsRecord: true }))
            throw new SprkException(
                Codes.Usage,
                "--adopt writes only a record, and this run has no @record step",
                hint: "add @record to the option that makes the project"
            );
    }

    /// <summary>Builds what a lane has queued, since other lanes are about to count on it.</summary>
    public void Build(Lane lane) => Of(lane).Build(Take(lane, effect => effect is not FileEffect { IsLate: true }));

    /// <summary>Builds early if any command is queued, since a step is about to look at what that may do.</summary>
    public void FlushBeforeRead(Frame frame, string step)
    {
        if (frame.Task.Lane.HasQueuedCommand || frame.Task.Lane.Scratch is not null)
            Flush(frame, step);
    }

    /// <summary>Builds early if a command is queued, or a change to files that the program of a <c>@read</c> may look at.</summary>
    public void FlushBeforeRead(Frame frame, Command reader)
    {
        var lane = frame.Task.Lane;
        lane.BuildFailure?.Throw();
        var awaitsChanges =
            lane.Changing.Count > 0
            && (HasChanges(lane, frame.Task.Use, []) || !Directory.Exists(frame.Root) || NamesChangedPath(lane, reader));
        if (lane.HasQueuedCommand || lane.Scratch is not null || awaitsChanges)
            Flush(frame, "@read");
    }

    /// <summary>Prints the messages that a task has queued, since it is about to ask a question.</summary>
    public void PrintMessagesOf(TaskState task)
    {
        var queue = task.Lane.Queue;
        var messages = queue.FindAll(effect => effect is MessageEffect && effect.Task == task);
        queue.RemoveAll(effect => effect is MessageEffect && effect.Task == task);
        Of(task.Lane).Build(messages);
    }

    /// <summary>Runs a command that is not queued.</summary>
    public virtual void RunCommand(Command command, Action execute) => execute();

    /// <summary>Whether the user chose to keep a file that a step would have replaced.</summary>
    public virtual bool HasKept(string path) => false;

    /// <summary>Makes all that was built final.</summary>
    public virtual void Finish() { }

    /// <summary>Drops the queue after a failure, and takes back what is not final.</summary>
    public virtual void Abandon() => DropQueue();

    public void DropQueue()
    {
        Take(Run.Lanes.Main, _ => true);
        Run.Lanes.Main.BuildFailure = null;
    }

    /// <summary>Called once when the run is over, to print any final report.</summary>
    public virtual void Conclude(int status) { }

    public virtual void Dispose() { }

    /// <summary>Whether a fault may only be because a command has not yet run.</summary>
    protected static bool CommandMayFix(SprkException failure) =>
        failure.Code is Codes.MissingFile or Codes.MissingAnchor or Codes.BlockedPath
            or Codes.BadJson or Codes.BadYaml or Codes.BadToml or Codes.BadXml or Codes.Io;

    protected static void Plan(FileEffect effect, Planner planner)
    {
        planner.Run.Cancellation.ThrowIfCancellationRequested();
        planner.Place = effect.Place;
        effect.AtPlace(() => effect.Plan(planner));
    }

    protected abstract void Build(List<Effect> effects);

    protected virtual void BuildEarly(List<Effect> effects, string step, SourceRange place) => Build(effects);

    /// <summary>Builds all that a task's lane has queued, ahead of its time, for the sake of a step.</summary>
    public void Flush(Frame frame, string step)
    {
        var lane = frame.Task.Lane;
        lane.BuildFailure?.Throw();
        var effects = Take(lane, effect => effect is not FileEffect { IsLate: true });
        try
        {
            Run.EarlyReads.During(step, () => Of(lane).BuildEarly(effects, step, frame.Place));
        }
        catch (Exception failure)
        {
            lane.BuildFailure = ExceptionDispatchInfo.Capture(failure);
            throw;
        }
    }

    private static bool HasChanges(Lane lane, OptionUse use, HashSet<OptionUse> seen) =>
        lane.Changing.Contains(use) || use.Needed.Exists(needed => seen.Add(needed) && HasChanges(lane, needed, seen));

    // The changes of unrelated tasks stay queued where they can, so that their content still sees state that is set later.
    private bool NamesChangedPath(Lane lane, Command reader)
    {
        var planner = new Planner(Run, new(), new(), _ => false);
        foreach (var change in SkippableEffect.Flatten(lane.Queue).OfType<FileEffect>().Where(change => !change.IsLate))
        {
            try
            {
                Plan(change, planner);
            }
            catch (SprkException)
            {
                // The build reports it, if it still fails once all state is set.
            }
        }

        var paths = planner.PendingReports.Select(report => report.Node?.Path).OfType<string>().ToHashSet();
        return reader.NamedPaths().Any(named => paths.Any(path => Paths.Holds(named, path) || Paths.Holds(path, named)));
    }

    private List<Effect> Take(Lane lane, Predicate<Effect> which)
    {
        var taken = lane.Queue.FindAll(which);
        lane.Queue = lane.Queue.FindAll(effect => !which(effect));
        lane.LastBuilt = taken.FindLast(effect => effect is not MessageEffect)?.Number ?? lane.LastBuilt;
        lane.HasQueuedCommand = false;
        lane.Changing.Clear();

        // A generator's block must still run, since the record holds what it makes.
        if (Run.Options.Adopts && lane.Scratch is null)
            return taken.FindAll(effect => effect is FileEffect { IsRecord: true });
        return taken;
    }
}
