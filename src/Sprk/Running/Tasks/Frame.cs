using Sprk.Arguments;
using Sprk.Diagnostics;
using Sprk.Files;
using Sprk.Model;
using Sprk.Syntax;

namespace Sprk.Running;

/// <summary>Where steps are performed: a task, with the names, root and environment of one block.</summary>
internal sealed class Frame
{
    private string? startRoot;
    private InBlock? inBlock;
    private int depth;

    private Frame(Run run, TaskState task, OptionUse use)
    {
        Run = run;
        Task = task;
        Use = use;
        Variables = run.State.Variables;
        Settings = use.Settings;
    }

    public Run Run { get; }

    public TaskState Task { get; private set; }

    /// <summary>The option whose steps these are; under <c>@do</c>, not the task's own.</summary>
    public OptionUse Use { get; private set; }

    /// <summary>Loop names, and a template's lists.</summary>
    public Bindings Locals { get; private set; } = Bindings.None;

    public Variables Variables { get; set; }

    public LocalSettings? Settings { get; private set; }

    /// <summary>The step being performed.</summary>
    public Step? Step { get; private set; }

    public SourceRange Place => Step?.Place ?? default;

    public string Root => InFolder?.Full ?? Run.State.Entered?.Folder ?? StartRoot;

    /// <summary>The root before any <c>@enter</c> or <c>@in</c>.</summary>
    public string StartRoot => startRoot ??= FindStartRoot();

    /// <summary>What holes see while a step is reached.</summary>
    public Scope CurrentScope => BuildScope with { CurrentFrame = this };

    /// <summary>What holes will see at build.</summary>
    public Scope BuildScope =>
        new(Run, Use, Locals, Task.Own, Root, Step?.Origin ?? Use.Process.Origin, Variables)
        {
            In = InFolder,
            Settings = Settings,
            Task = Task,
            Step = Step,
        };

    // The folder of the enclosing @in, unless a later @enter has overruled it.
    private Target? InFolder => inBlock is { } block && ReferenceEquals(block.Entered, Run.State.Entered) ? block.Folder : null;

    public static Frame For(Run run, OptionUse use) => new(run.OwnerOf(use.Process), new(use, run.Lanes.Main), use);

    /// <summary>A frame for a line that belongs to no option, such as page text or a starting <c>@set</c>.</summary>
    public static Frame Outside(Run run, Origin? origin) => For(run, new(new() { Origin = origin }));

    /// <summary>Performs the steps, call or items of the frame's option or process.</summary>
    public void Perform()
    {
        var process = Use.Process;
        if (!Run.Counts.IsWithinCap(process, process.Cap))
            return;
        Run.Binder.BindMissing(Use);
        if (Run.Environment.Watch is { } watch)
            TaskWatch.Reached(this, watch);
        if (process is Option { HasLifetime: true } option)
            OptionLifetime.Perform(option, this, PerformWork);
        else
            PerformWork();
    }

    /// <summary>This frame as the start of a task of its own, in another lane.</summary>
    public Frame InLane(Lane lane) => Copy(frame => frame.Task = new(Use, lane) { Own = Task.Own });

    private void PerformWork()
    {
        var process = Use.Process;
        if (process.Steps.Exists(step => step.Directive.Has(Traits.SetsEnvironment)))
            PerformWithEnvironmentFirst(process);
        else
            Perform(process.Steps);
        if (process.HasCall)
            Calls.Perform(process, this);
        else if (process.HasItems)
            ItemQueue.Add(this, process.Items);
    }

    public void Perform(List<Step> steps)
    {
        var outer = Step;
        foreach (var step in steps)
        {
            Step = step;
            CountStep();
            try
            {
                ((IPerformHook)step.Directive).Perform(step, this);
                Task.Lane.Performed?.Add(PerformedStep.Of(step, this));
            }
            catch (Exception failure) when (NeedsPlace(failure))
            {
                throw SprkException.From(failure, step.Place);
            }
        }

        Step = outer;
    }

    /// <summary>Counts a step against the run's limit, and throws if the run has been interrupted.</summary>
    public void CountStep()
    {
        Run.Cancellation.ThrowIfCancellationRequested();
        Run.Counts.AddStep(Place);
    }

    public Frame With(string name, object? value) => Copy(frame => frame.Locals = Locals.With(name, value));

    public Frame In(Target folder) => Copy(frame => frame.inBlock = new(folder, Run.State.Entered));

    /// <summary>This frame with another value for a setting.</summary>
    public Frame WithSetting(Option setting, List<string> words)
    {
        setting.RequireSetting(Run.Tool, Place);
        var given = new OptionUse(setting) { Words = words, AddedAt = Place, Settings = Settings };
        Run.Binder.CheckGiven(given);
        return Copy(frame => frame.Settings = LocalSettings.With(Settings, given));
    }

    public Frame Copy() => Copy(_ => { });

    /// <summary>A frame for another option's steps, in this task and this root.</summary>
    public Frame Doing(OptionUse use)
    {
        if (depth >= Limits.Chain)
            throw Limits.TooLongAChain(Place);
        if (use.AddedAt is not null)
            use.NeededBy ??= Use;
        var owner = Run.OwnerOf(use.Process);
        if (use.Option.HasLifetime || use.Option.Parallel || owner != Run)
            RefuseInScratch($"{use.Option.Flag} cannot run", "only an option with plain steps can, from the same Sprkfile");
        if (owner != Run)
            return EnteringModule(owner, use);
        var start = use.Option.Root is null ? StartRoot : null;
        var frame = Copy();
        frame.Use = use;
        frame.Locals = Bindings.None;
        frame.Settings = use.Settings;
        frame.depth = depth + 1;
        frame.startRoot = start;
        return frame;
    }

    public void Set(string name, object? value)
    {
        Run.EarlyReads.BeforeSet(name, value, this);
        Run.State.Values = Run.State.Values.With(name, value);
        Task.Own = Task.Own.With(name, GrowingText.Store(value, Task.Own.ValueOrNull(name)));
    }

    public void Queue(Effect effect) => Builder.Queue(effect with { Place = Place, Task = Task });

    public void QueueChange(Action<Planner> plan) => Queue(new FileEffect(plan));

    public void Enter(string folder)
    {
        RefuseInScratch("the root cannot be moved", "use @in there, or @enter above it");
        if (Task.Lane.IsSide)
            throw new SprkException(
                Codes.Failed,
                "a task that runs beside others cannot move the root for all of them",
                hint: "use @in, or enter the folder before the parallel needs start"
            );
        Run.State.Entered = new(folder);
        QueueChange(planner => planner.Enter(folder));
    }

    /// <summary>Throws if this is inside a <c>@generate</c> block.</summary>
    public void RefuseInScratch(string what, string hint)
    {
        if (Task.Lane.Scratch is not null)
            throw new SprkException(Codes.Syntax, $"{what} inside @generate", Place, hint);
    }

    // A module takes nothing from its caller: no root, no variables, and none of the state that the task has set.
    private Frame EnteringModule(Run module, OptionUse use) => new(module, new(Task.Use, Task.Lane), use) { depth = depth + 1 };

    private static bool NeedsPlace(Exception failure) =>
        failure is not (OperationCanceledException or SprkException { Fault.Place.Source: not null });

    private void PerformWithEnvironmentFirst(Process process)
    {
        var order = EnvironmentOrder.Of(process);
        Perform(order.First);
        AddMissingVariables(order.Fallbacks);
        Perform(order.Rest);
    }

    // Each adds only the variables that have no value yet, since the line itself takes effect further down.
    private void AddMissingVariables(List<Step> laterFiles)
    {
        foreach (var step in laterFiles)
        {
            var known = Variables;
            Perform([step]);
            Variables = known.WithMissingFrom(Variables);
        }
    }

    private Frame Copy(Action<Frame> change)
    {
        var frame = (Frame)MemberwiseClone();
        change(frame);
        return frame;
    }

    private string FindStartRoot()
    {
        var origin = Use.Process.Origin;
        var choice = (Use.Process as Option)?.Root ?? origin?.Root;
        if (Run.Inputs.FixedRoot is { } fixedRoot)
            return fixedRoot;
        if (Run.Tool.Module is { } module && choice != RootChoice.Here)
            return RootOf(module);
        if (origin is not null && choice != RootChoice.Here && Run.Hooks.TranscriptFolder is { } folder)
            return folder;
        if (origin is { Location.IsProject: true } && choice != RootChoice.Here)
            return origin.Location.Folder;
        if (choice == RootChoice.Project)
            return Run.Hooks.ProjectFolder ?? FileSystem.GitTop(Run.Inputs.Folder) ?? Run.Inputs.Folder;
        if (Run.Tool.Root is { } root && Use.BuiltIn is null)
            return Paths.Full(Run.Inputs.Folder, root);
        return Run.Inputs.Folder;
    }

    // In a transcript, a module has the same place under the transcript's folder as it has in the project.
    private string RootOf(Module module)
    {
        if (Run.Hooks.TranscriptFolder is not { } transcript)
            return module.Folder;
        var project = Run.Top.Tool.Sections[^1].Document.Location.Folder;
        return Paths.Full(transcript, Paths.Relative(project, module.Folder));
    }

    /// <summary>The folder of an <c>@in</c>, and the <c>@enter</c> that was in force when its block began.</summary>
    private readonly record struct InBlock(Target Folder, EnteredRoot? Entered);
}
