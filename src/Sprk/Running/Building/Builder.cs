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
    // The uses that have queued a file change since the last build.
    private readonly HashSet<OptionUse> usesWithChanges = [];
    private bool hasQueuedCommand;
    private List<Effect> queue = [];
    private MessageLevel? level;

    /// <summary>The message level for what is queued from now on.</summary>
    public MessageLevel Level
    {
        get => level ?? Run.Reporter.Level;
        set => level = Run.Reporter.Level = value;
    }

    /// <summary>Whether a dry run has stopped short.</summary>
    public bool IsStopped { get; protected set; }

    protected Run Run { get; } = run;

    public void Queue(Effect effect)
    {
        queue.Add(effect);
        if (effect is CommandEffect or ActionEffect)
            hasQueuedCommand = true;
        else if (effect is FileEffect)
            usesWithChanges.Add(effect.Task!.Use);
    }

    /// <summary>Puts what a template queues just before the first command, or else last.</summary>
    public void QueueComposed(bool last, Action compose)
    {
        var queueBefore = queue;
        var count = queue.Count;
        compose();
        var first = queue.FindIndex(effect => effect is CommandEffect or ActionEffect);
        var wasBuiltMeanwhile = queueBefore != queue;
        if (last || wasBuiltMeanwhile || first < 0 || first >= count)
            return;
        var composed = queue[count..];
        queue.RemoveRange(count, composed.Count);
        queue.InsertRange(first, composed);
    }

    /// <summary>Builds all that is queued.</summary>
    public void Build() => Build(Take(_ => true));

    /// <summary>Builds early if any command is queued, since a step is about to look at what that may do.</summary>
    public void FlushBeforeRead(Frame frame, string step)
    {
        if (hasQueuedCommand)
            Flush(frame, step);
    }

    /// <summary>Builds early if a command is queued, or a change to files that the program of a <c>@read</c> may look at.</summary>
    public void FlushBeforeRead(Frame frame, Command reader)
    {
        var awaitsChanges =
            usesWithChanges.Count > 0
            && (HasChanges(frame.Task.Use, []) || !Directory.Exists(frame.Root) || NamesChangedPath(reader));
        if (hasQueuedCommand || awaitsChanges)
            Flush(frame, "@read");
    }

    /// <summary>Prints the messages that a task has queued, since it is about to ask a question.</summary>
    public void PrintMessagesOf(TaskState task)
    {
        var messages = queue.FindAll(effect => effect is MessageEffect && effect.Task == task);
        queue.RemoveAll(effect => effect is MessageEffect && effect.Task == task);
        Build(messages);
    }

    /// <summary>Runs a command that is not queued.</summary>
    public virtual void RunCommand(Command command, Action execute) => execute();

    /// <summary>Whether the user chose to keep a file that a step would have replaced.</summary>
    public virtual bool HasKept(string path) => false;

    /// <summary>Makes all that was built final.</summary>
    public virtual void Finish() { }

    /// <summary>Drops the queue after a failure, and takes back what is not final.</summary>
    public virtual void Abandon() => Take(_ => true);

    /// <summary>Called once when the run is over, to print any final report.</summary>
    public virtual void Conclude(int status) { }

    public virtual void Dispose() { }

    /// <summary>Whether a fault may only be because a command has not yet run.</summary>
    protected static bool CommandMayFix(SprkException failure) =>
        failure.Code is Codes.MissingFile or Codes.MissingAnchor or Codes.BlockedPath or Codes.BadJson or Codes.Io;

    protected static void Plan(FileEffect effect, Planner planner)
    {
        planner.Run.Cancellation.ThrowIfCancellationRequested();
        planner.Place = effect.Place;
        effect.AtPlace(() => effect.Plan(planner));
    }

    protected abstract void Build(List<Effect> effects);

    protected virtual void BuildEarly(List<Effect> effects, string step, SourceRange place) => Build(effects);

    private void Flush(Frame frame, string step)
    {
        var effects = Take(effect => effect is not FileEffect { IsLate: true });
        Run.EarlyReads.During(step, () => BuildEarly(effects, step, frame.Place));
    }

    private bool HasChanges(OptionUse use, HashSet<OptionUse> seen) =>
        usesWithChanges.Contains(use) || use.Needed.Exists(needed => seen.Add(needed) && HasChanges(needed, seen));

    // The changes of unrelated tasks stay queued where they can, so that their content still sees state that is set later.
    private bool NamesChangedPath(Command reader)
    {
        var planner = new Planner(Run, new(), new(), _ => false);
        foreach (var change in queue.OfType<FileEffect>().Where(change => !change.IsLate))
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

    private List<Effect> Take(Predicate<Effect> which)
    {
        var taken = queue.FindAll(which);
        queue = queue.FindAll(effect => !which(effect));
        hasQueuedCommand = false;
        usesWithChanges.Clear();
        return taken;
    }
}
