using Sprk.Arguments;
using Sprk.Checking;
using Sprk.Diagnostics;
using Sprk.Files;
using Sprk.Model;
using Sprk.Surroundings;

namespace Sprk.Running;

/// <summary>One run of a tool: what it was given, and the parts that its tasks share. Each part is made when first used.</summary>
internal sealed class Run(Tool tool, RunRequest request, RunHooks hooks, Reporter reporter) : IDisposable
{
    private HashSet<Fault>? warned;
    private Builder? builder;
    private Generators? generators;
    private EmbeddedFiles? embedded;

    // Set in the run of a module.
    private Run? top;

    public Tool Tool => tool;

    public RunRequest Request => request;

    public RunOptions Options => request.Options;

    public RunHooks Hooks => hooks;

    public RunEnvironment Environment => hooks.Environment;

    public Reporter Reporter => reporter;

    public CancellationToken Cancellation => Environment.Interruption.Token;

    public RunInputs Inputs { get; init; } = new LiveInputs(hooks.Environment);

    public Symbols Symbols => field ??= new(tool, hooks.StoredSnippets);

    public RunState State { get; private init; } = new(tool, request);

    public RunCounts Counts { get; private init; } = new();

    public WaitStage WaitStage { get; private init; } = new();

    public Cleanups Cleanups { get; private init; } = new();

    /// <summary>The run of the tool that the command line is for. The runs of its modules share its build.</summary>
    public Run Top => top ?? this;

    public ModuleRuns Modules => field ??= top?.Modules ?? new(this);

    public Lanes Lanes => field ??= top?.Lanes ?? new(this);

    public TaskLabels Labels => field ??= top?.Labels ?? new(Environment);

    public TaskGraph Graph => field ??= top?.Graph ?? new(this);

    public Binder Binder => field ??= top?.Binder ?? new(this);

    public Questions Questions => field ??= top?.Questions ?? new(this);

    public Generators Generators => top?.Generators ?? (generators ??= new(this));

    public EmbeddedFiles Embedded => embedded ??= new();

    /// <summary>Null unless a person is watching.</summary>
    public Narrator? Narrator => Environment.Error.IsTerminal && Inputs is LiveInputs ? field ??= top?.Narrator ?? new(this) : null;

    public Composer Composer => field ??= new(this);

    public Groups Groups => field ??= new(this);

    public LazyValues LazyValues => field ??= new(this);

    public EarlyReads EarlyReads => LazyInitializer.EnsureInitialized(ref field, () => new(this));

    public Builder Builder
    {
        get => top?.Builder ?? (builder ??= Options.IsDryRun ? new DryBuilder(this) : new RealBuilder(this));
        set => builder = value;
    }

    /// <summary>The run that has the state of an option or process: this one, or that of its module.</summary>
    public Run OwnerOf(Process process) => process.Module is { } module ? Modules.RunOf(module) : this;

    public Run ForModule(Tool module) =>
        new(module, request, hooks, reporter)
        {
            top = this,
            Inputs = Inputs,
            State = new(module, request) { Uses = State.Uses, GivenPaths = State.GivenPaths },
            Counts = Counts,
            WaitStage = WaitStage,
            Cleanups = Cleanups,
        };

    /// <summary>Shows a warning once, unless a comment in the Sprkfile silences it.</summary>
    public void Warn(Fault warning)
    {
        warned ??= [];
        if (warned.Add(warning) && !Ignores.Silences(Tool, warning))
            Reporter.Show(warning);
    }

    public void Dispose()
    {
        builder?.Dispose();
        WaitStage.Dispose();
        generators?.Dispose();
        embedded?.Dispose();
    }
}
