using Sprk.Arguments;
using Sprk.Checking;
using Sprk.Diagnostics;
using Sprk.Files;
using Sprk.Help;
using Sprk.Model;
using Sprk.Refresh;
using Sprk.Surroundings;

namespace Sprk.Running;

/// <summary>The state of one run, which its tasks share.</summary>
internal sealed class Run(Tool tool, Host host, RunEnvironment world, Reporter reporter, CommandLine line) : IDisposable
{
    private readonly Dictionary<object, int> counts = [];
    private HashSet<Fault>? warned;
    private Builder? builder;
    private int steps;

    public Tool Tool { get; } = tool;

    public Host Host { get; } = host;

    public RunEnvironment Environment { get; } = world;

    public Reporter Reporter { get; } = reporter;

    public CommandLine Line { get; } = line;

    public bool IsDryRun { get; } = line.Has("dry-run");

    public bool Agrees => Line.Has("yes") || Line.Has("force");

    public bool PrintsFailuresOnly { get; init; }

    /// <summary>Set when the run only works out what a recorded one would generate.</summary>
    public Replay? Replay { get; init; }

    /// <summary>What a record of this run would need.</summary>
    public RecordedInputs Memory => LazyInitializer.EnsureInitialized(ref field, () => new());

    public Dictionary<string, object?> State => field ??= new(Tool.Starting.State);

    /// <summary>The variables that the tool sets for all its options.</summary>
    public Variables Variables { get; set; } = Variables.None;

    /// <summary>The options in use, typed or needed.</summary>
    public List<OptionUse> Uses { get; } = line.Uses[..];

    public TaskGraph Graph => field ??= new(this);

    public EarlyReads EarlyReads => LazyInitializer.EnsureInitialized(ref field, () => new(this));

    /// <summary>The root that <c>@enter</c> set, in a box so that entering the same folder again can be told.</summary>
    public Tuple<string>? Entered { get; set; }

    /// <summary>Paths that the user gave and <c>--file</c> or <c>--dir</c> checked, which even a fenced tool may read.</summary>
    public HashSet<string> GivenPaths { get; } = [];

    public Builder Builder =>
        builder ??=
            Replay is not null ? new ReplayBuilder(this)
            : IsDryRun ? new DryBuilder(this)
            : new RealBuilder(this);

    public Binder Binder => field ??= new(this);

    public Questions Questions => field ??= new(this);

    public Composer Composer => field ??= new(this);

    public Groups Groups => field ??= new(this);

    /// <summary>The names of all state, whether or not anything has set it yet.</summary>
    public HashSet<string> Declared => field ??= StateNames.Of(Tool);

    /// <summary>What queues the effects of the wait stage.</summary>
    public List<Action> Waits { get; } = [];

    public Background? Background { get; set; }

    public bool IsPrepped { get; set; }

    public bool IsPastBuild { get; set; }

    /// <summary>The exit status of a run that did its work but has something to report.</summary>
    public int Status { get; set; }

    public string Folder => Replay?.Folder ?? Environment.Folder;

    public DateTimeOffset Now => Replay?.Date ?? Environment.Now;

    public CancellationToken Cancellation => Environment.Interruption.Token;

    public string VersionText => Tool.Version is null ? $"sprk v{Host.Version}" : $"{Host.Command} {Tool.Version}";

    public Journal Journal => field ??= new(Environment.StateFolder(Host.StoreName), Environment.Disk);

    /// <summary>Performs the tool's starting lines.</summary>
    public void Begin()
    {
        foreach (var step in Tool.Start)
        {
            var frame = Frame.For(this, new(new() { Origin = step.Origin }));
            frame.Perform([step]);
            Variables = frame.Variables;
        }
    }

    /// <summary>A tool's page with its holes filled. No step runs for it.</summary>
    public List<PageLine> PageLines(Tool shown)
    {
        Run? run = null;
        Scope NamesFor(Resource entry)
        {
            if (run is null)
                (run = new(shown, Host, Environment, Reporter, new([], new(shown, Host)))).Begin();
            return Frame.For(run, new(new() { Origin = entry.Origin })).BuildScope;
        }

        return PageLine.Of(shown, NamesFor, VersionText);
    }

    public string Page(Tool shown) => new PageView(Environment.Output.Width, Environment.Output.HasColour).Show(PageLines(shown));

    /// <summary>Shows a warning once, unless a comment in the Sprkfile silences it.</summary>
    public void Warn(Fault warning)
    {
        if (Replay is null && (warned ??= []).Add(warning) && !Ignores.Silences(Tool, warning))
            Reporter.Show(warning);
    }

    /// <summary>Counts a run of something, and returns whether that is within its cap.</summary>
    public bool Count(object counted, int? cap) => cap is null || (counts[counted] = counts.GetValueOrDefault(counted) + 1) <= cap;

    public int NextNumber(string kind) => counts[kind] = counts.GetValueOrDefault(kind) + 1;

    public void CountStep(SourceRange place)
    {
        Cancellation.ThrowIfCancellationRequested();
        if (++steps > Limits.Turns)
            throw new SprkException(Codes.Limit, "this run has more than 1,000,000 steps", place);
    }

    /// <summary>Queues now if the wait stage has come, and else when it does.</summary>
    public void InWaitStage(Action queue)
    {
        if (IsPastBuild)
            queue();
        else
            Waits.Add(queue);
    }

    public void ForgetRootIfGone() => Entered = IsDryRun || Directory.Exists(Entered?.Item1) ? Entered : null;

    public void Dispose()
    {
        builder?.Dispose();
        Background?.Dispose();
    }
}
