using Sprk.Arguments;
using Sprk.Checking;
using Sprk.Diagnostics;
using Sprk.Model;
using Sprk.Surroundings;

namespace Sprk.Running;

/// <summary>One run of a tool: what it was given, and the parts that its tasks share. Each part is made when first used.</summary>
internal sealed class Run(Tool tool, RunRequest request, RunHooks hooks, Reporter reporter) : IDisposable
{
    private HashSet<Fault>? warned;
    private Builder? builder;

    public Tool Tool => tool;

    public RunRequest Request => request;

    public RunOptions Options => request.Options;

    public RunHooks Hooks => hooks;

    public RunEnvironment Environment => hooks.Environment;

    public Reporter Reporter => reporter;

    public CancellationToken Cancellation => Environment.Interruption.Token;

    public RunInputs Inputs { get; init; } = new LiveInputs(hooks.Environment);

    public Symbols Symbols => field ??= new(tool, hooks.StoredSnippets);

    public RunState State { get; } = new(tool, request);

    public RunCounts Counts { get; } = new();

    public WaitStage WaitStage { get; } = new();

    public Cleanups Cleanups { get; } = new();

    public Lanes Lanes => field ??= new(this);

    public TaskLabels Labels => field ??= new(Environment);

    public TaskGraph Graph => field ??= new(this);

    public Binder Binder => field ??= new(this);

    public Questions Questions => field ??= new(this);

    public Composer Composer => field ??= new(this);

    public Groups Groups => field ??= new(this);

    public EarlyReads EarlyReads => LazyInitializer.EnsureInitialized(ref field, () => new(this));

    public Builder Builder
    {
        get => builder ??= Options.IsDryRun ? new DryBuilder(this) : new RealBuilder(this);
        set => builder = value;
    }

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
    }
}
