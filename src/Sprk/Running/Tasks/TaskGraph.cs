using Sprk.Arguments;
using Sprk.Checking;
using Sprk.Diagnostics;
using Sprk.Model;
using Sprk.Syntax;
using Sprk.Text;

namespace Sprk.Running;

/// <summary>
/// The one resolver of needs, for the command line and for <c>@do</c>. A task is an option with its arguments, and however
/// many others need it, it runs once.
/// </summary>
internal sealed class TaskGraph(Run run)
{
    private readonly List<OptionUse> typed = run.Request.Actions;

    // The tasks that a need or a @do has added, by option.
    private readonly Dictionary<Option, List<OptionUse>> added = [];
    private readonly HashSet<OptionUse> started = [];

    // The tasks that a side lane has started and not yet built.
    private readonly HashSet<OptionUse> unfinished = [];

    // The tasks that a need found already begun.
    private readonly HashSet<OptionUse> metAgain = [];

    // The tasks whose option has run with other settings since. What they built may be gone, so a need runs them again.
    private readonly HashSet<OptionUse> outdone = [];
    private HashSet<OptionUse> scheduled = [];
    private bool hasLocalSettings;

    /// <summary>The typed options, all that they need and the processes of their pools, in the order that they run.</summary>
    public List<OptionUse> Schedule()
    {
        foreach (var use in typed)
            AddNeeds(use, depth: 0);
        var order = TaskOrder.Of(typed, run.Tool);
        scheduled = [.. order];
        return order;
    }

    /// <summary>Performs the scheduled tasks, but for those that a <c>@do</c> has needed sooner.</summary>
    public void Perform(List<OptionUse> order)
    {
        var side = order.Exists(RunsNeedsSideBySide) ? SideTasks.Of(typed) : [];
        run.Narrator?.ExpectSideTasks(side.Count);
        foreach (var use in side)
            run.Labels.Expect(use);
        foreach (var use in order)
        {
            if (!side.Contains(use))
                Complete(use, run.Lanes.Main);
        }
    }

    /// <summary>Performs an option within a task, as <c>@do</c> does: first those of its needs that have not run yet.</summary>
    public void Do(Option option, List<string> words, Frame caller)
    {
        var settings = run.Tool.OwnerOf(option) == caller.Run.Tool ? caller.Settings : null;
        var use = NewUse(option, words, caller.Place, settings);
        var frame = caller.Doing(use);

        // It stands in for a need that has the same work still to do. An option that the user typed keeps its own turn.
        var waiting = TasksOf(option, settings).Find(other => !started.Contains(other) && HasSameArguments(other, use));
        if (waiting is null || !StartsInRootOf(waiting, frame))
        {
            PerformWithNeeds(use, frame);
            return;
        }

        Begin(waiting, frame.Task.Lane);
        PerformWithNeeds(use, frame);
        unfinished.Remove(waiting);
    }

    /// <summary>Whether a task that a <c>@do</c> began also counts as done for some other task.</summary>
    public bool IsReliedOn(OptionUse use) => scheduled.Contains(use) || metAgain.Contains(use);

    /// <summary>Leaves out of <see cref="IsReliedOn"/> the needs that these tasks have met so far.</summary>
    public void ResetReliance(List<OptionUse> uses) => metAgain.ExceptWith(uses);

    /// <summary>Lets a later need run a task after all, since its work was skipped with the option that began it.</summary>
    public void Forget(OptionUse use) => TasksOf(use.Option).Remove(use);

    private static bool HasSameArguments(OptionUse one, OptionUse other) =>
        one.Arguments.TrueForAll(argument => WordsOf(one, argument).SequenceEqual(WordsOf(other, argument)));

    // A default that is written out counts as given, so that "--build" and "--build debug" can be one task.
    private static List<string> WordsOf(OptionUse use, Argument argument)
    {
        var given = use.AssignWords()[use.Arguments.IndexOf(argument)];
        var rules = use.Option.RulesOf(argument);
        var fixedDefault = RuleSwitches.FixedDefault(rules);
        var words = given.Count == 0 && fixedDefault is not null ? [fixedDefault] : given;
        return rules.Type is ArgumentType.Number or ArgumentType.Boolean
            ? words.ConvertAll(word => OneSpelling(word, rules))
            : words;
    }

    // "01" and "1" are one number, and "yes" and "on" one boolean.
    private static string OneSpelling(string word, Rules rules)
    {
        var check = new RuleCheck(new() { Type = rules.Type }, null, "");
        return check.Try("", word, out var value) is null ? Values.Text(value) : word;
    }

    private void AddNeeds(OptionUse use, int depth)
    {
        foreach (var need in use.Option.AllNeeds)
        {
            if (depth >= Limits.Chain)
                throw Limits.TooLongAChain(need.Place);
            if (need.Words.Count > 0)
                run.Binder.BindEarly(use);
            var option = run.Tool.OwnerOf(use.Process).RequireOption(need.Flag, need.Place);
            var words = need.Words.Count == 0 ? [] : Frame.For(run, use).CurrentScope.Words(need.Words);
            var needed = Find(option, words, settings: null) ?? Add(option, words, need.Place, depth);
            if (needed.AddedAt is not null)
                needed.NeededBy ??= use;
            use.Needed.Add(needed);
        }
    }

    private OptionUse Add(Option option, List<string> words, SourceRange place, int depth)
    {
        // A need with no words is met by any task of the option, so the first need with words takes that task over.
        if (TasksOf(option) is [{ Words: [] } bare])
        {
            bare.Words.AddRange(words);
            bare.Values.Clear();
            run.Binder.CheckGiven(bare);
            bare.Needed.Clear();
            AddNeeds(bare, depth + 1);
            return bare;
        }

        var use = NewUse(option, words, place, settings: null);
        TasksOf(option).Add(use);
        run.State.Uses.Add(use);
        AddNeeds(use, depth + 1);
        return use;
    }

    /// <summary>The task that meets a need, if there is one. One that has started is preferred.</summary>
    private OptionUse? Find(Option option, List<string> words, LocalSettings? settings)
    {
        // What the user typed meets every need of that option, since the user's arguments win over an author's.
        var matches = settings is null ? typed.FindAll(use => use.Process == option) : [];
        if (matches.Count == 0)
        {
            var wanted = new OptionUse(option) { Words = words };
            var isValid = wanted.ArityError() is null;
            matches = TasksOf(option, settings).FindAll(use => words.Count == 0 || (isValid && HasSameArguments(use, wanted)));
        }

        return matches.Find(started.Contains) ?? matches.FirstOrDefault();
    }

    private bool RunsNeedsSideBySide(OptionUse use) => use.Process is Option { Parallel: true } && run.Builder.IsReal;

    // Returns when a scheduled task is done, whether this lane or another did it.
    private void Complete(OptionUse use, Lane lane)
    {
        if (started.Contains(use))
        {
            AwaitEnd(use, lane);
            return;
        }

        Begin(use, lane);
        var needs = use.Needed[..];
        if (RunsNeedsSideBySide(use))
            RunSideBySide(NewFrame(use, lane), needs.ConvertAll<Action<Lane>>(needed => side => CompleteNeed(needed, use, side)));
        else
            needs.ForEach(needed => CompleteNeed(needed, use, lane));
        PerformOwnWork(use, NewFrame(use, lane));
    }

    private void CompleteNeed(OptionUse needed, OptionUse needer, Lane lane)
    {
        if (outdone.Contains(needed))
            Repeat(needed, needer, again => NewFrame(again, lane));
        else
            Complete(needed, lane);
    }

    private void Repeat(OptionUse task, OptionUse needer, Func<OptionUse, Frame> frameFor)
    {
        var again = NewUse(task.Option, task.Words, task.AddedAt ?? task.Process.Place, task.Settings);
        var frame = frameFor(again);
        needer.Needed.Add(again);

        // Other lanes know the work by the first task, and must wait for it once more.
        if (frame.Task.Lane.IsSide)
            unfinished.Add(task);
        PerformWithNeeds(again, frame);
        unfinished.Remove(task);
    }

    private void UpdateOutdone(OptionUse begun)
    {
        var tasks = typed.FindAll(use => use.Process == begun.Process).Concat(TasksOf(begun.Option));
        foreach (var task in tasks.Where(started.Contains))
        {
            if (!LocalSettings.AreSame(task.Settings, begun.Settings))
                outdone.Add(task);
            else if (HasSameArguments(task, begun))
                outdone.Remove(task);
        }
    }

    private Frame NewFrame(OptionUse use, Lane lane)
    {
        var frame = Frame.For(run, use);
        frame.Task.Lane = lane;
        return frame;
    }

    private void Begin(OptionUse use, Lane lane)
    {
        started.Add(use);
        hasLocalSettings |= use.Settings is not null;
        if (hasLocalSettings && use.Process is Option)
            UpdateOutdone(use);
        lane.Begun.Add(use);
        if (lane.IsSide)
            unfinished.Add(use);
    }

    private void AwaitEnd(OptionUse use, Lane lane)
    {
        if (!lane.IsSide || !unfinished.Contains(use))
            return;
        bool IsOver() => !unfinished.Contains(use) || run.Cancellation.IsCancellationRequested;
        run.Lanes.WithoutJob(lane, () => run.Lanes.WaitUntil(IsOver));
        run.Cancellation.ThrowIfCancellationRequested();
    }

    private void RunSideBySide(Frame frame, List<Action<Lane>> works)
    {
        run.Builder.Flush(frame, "@parallel");
        run.Lanes.RunSideBySide(frame.Task.Lane, works);
    }

    // In a side lane the work is built at once, since other lanes may be waiting for it.
    private void PerformOwnWork(OptionUse use, Frame frame)
    {
        var lane = frame.Task.Lane;
        if (!lane.IsSide)
        {
            frame.Perform();
            return;
        }

        var startedAt = Environment.TickCount64;
        try
        {
            frame.Perform();
            run.Builder.Build(lane);
        }
        catch (SprkException failure) when (frame.Task.Use == use)
        {
            throw new SprkException(failure.Fault with { Message = $"in {use.Process.FullKey}: {failure.Fault.Message}" });
        }

        unfinished.Remove(use);
        if (frame.Task.Use == use)
            run.Narrator?.SideTaskEnded(use, Environment.TickCount64 - startedAt);
    }

    private void PerformWithNeeds(OptionUse use, Frame frame)
    {
        if (!scheduled.Contains(use))
            TasksOf(use.Option).Add(use);
        Begin(use, frame.Task.Lane);
        List<Action<Lane>> sideWorks = [];
        foreach (var need in use.Option.AllNeeds)
        {
            run.Binder.BindMissing(use);
            var option = run.Tool.OwnerOf(use.Process).RequireOption(need.Flag, need.Place);
            var words = frame.CurrentScope.Words(need.Words);
            if (RunsNeedsSideBySide(use))
            {
                run.Labels.Expect(new(option));
                run.Narrator?.ExpectSideTasks(1);
                sideWorks.Add(side => Meet(option, words, frame, side));
            }
            else
            {
                Meet(option, words, frame, frame.Task.Lane);
            }
        }

        if (sideWorks.Count > 0)
            RunSideBySide(frame, sideWorks);
        PerformOwnWork(use, frame);
    }

    private void Meet(Option option, List<string> words, Frame needer, Lane lane)
    {
        var settings = SettingsReadBy(option, needer);
        var task = Find(option, words, settings);
        Frame FrameFor(OptionUse use) => lane == needer.Task.Lane ? needer.Doing(use) : needer.Doing(use).InLane(lane);
        if (task is not null && outdone.Contains(task))
        {
            Repeat(task, needer.Task.Use, FrameFor);
            return;
        }

        if (task is not null && started.Contains(task))
        {
            metAgain.Add(task);

            // A @read further on waits for the file changes of all that its task needs.
            if (!needer.Task.Use.Needed.Contains(task))
                needer.Task.Use.Needed.Add(task);
            AwaitEnd(task, lane);
            return;
        }

        // A scheduled task is moved forward only if it would do its work in the same folder.
        if (task is null || !scheduled.Contains(task) || !StartsInRootOf(task, needer.Doing(task)))
            task = NewUse(option, words, needer.Place, settings);
        PerformWithNeeds(task, FrameFor(task));
    }

    // Only the settings that a need reads make it another task, so that one such as --install is still shared.
    private LocalSettings? SettingsReadBy(Option need, Frame needer)
    {
        if (needer.Settings is not { } settings || run.Tool.OwnerOf(need) != needer.Run.Tool)
            return null;
        var reach = new RunReach(needer.Run.Symbols, () => run.Environment.Home, [need], readsTemplates: true);
        return reach.HasUnseenReads ? settings : settings.Only(reach.Names);
    }

    private bool StartsInRootOf(OptionUse use, Frame frame) => Frame.For(run, use).Root == frame.Root;

    private OptionUse NewUse(Option option, List<string> words, SourceRange place, LocalSettings? settings)
    {
        var use = new OptionUse(option) { Words = words, AddedAt = place, Settings = settings };
        run.Binder.CheckGiven(use);
        return use;
    }

    private List<OptionUse> TasksOf(Option option, LocalSettings? settings) =>
        TasksOf(option).FindAll(use => LocalSettings.AreSame(use.Settings, settings));

    private List<OptionUse> TasksOf(Option option)
    {
        if (!added.TryGetValue(option, out var tasks))
            added[option] = tasks = [];
        return tasks;
    }
}
