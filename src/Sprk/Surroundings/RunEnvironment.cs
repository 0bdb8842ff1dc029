using Sprk.Commands;
using Sprk.Diagnostics;
using Sprk.Files;
using Sprk.Platform;

namespace Sprk.Surroundings;

/// <summary>All that one invocation knows of the outside: its folder, streams, environment and clock.</summary>
internal sealed class RunEnvironment : IDisposable
{
    private readonly RunContext? context;
    private Interruption? interruption;
    private InputFeed? feed;
    private DateTimeOffset? now;

    public RunEnvironment(RunContext? context, CancellationToken cancellation)
    {
        this.context = context;
        Cancellation = cancellation;
        Output = new(context?.Output ?? StandardStream.Open(1), context is null ? 1 : null, this);
        Error = new(context?.Error ?? StandardStream.Open(2), context is null ? 2 : null, this);
    }

    public OutputWriter Output { get; }

    public OutputWriter Error { get; }

    /// <summary>Held during a question, so that the lines of other tasks wait and do not break it up.</summary>
    public Lock Screen => LazyInitializer.EnsureInitialized(ref field, () => new());

    /// <summary>Where the user stands, with no links in it.</summary>
    public string Folder => field ??= context?.Folder is { } given ? FileSystem.Real(Path.GetFullPath(given)) : CurrentFolder();

    public string Home =>
        Variable("HOME")
        ?? Environment.GetFolderPath(Environment.SpecialFolder.UserProfile, Environment.SpecialFolderOption.DoNotVerify);

    public Interruption Interruption => interruption ??= new(ownsSignals: context is null, Cancellation);

    public Disk Disk => field ??= Watch is null ? new(context?.BeforeDiskOperation) : WatchedDisk(Watch);

    /// <summary>The watcher, if this is one turn of <c>--watch</c>.</summary>
    public WatchHooks? Watch { get; private init; }

    public bool CanAsk => Error.IsTerminal && IsInputTerminal;

    public bool IsInputTerminal => context is null && TerminalCalls.IsAttachedTo(0);

    public DateTimeOffset Now => now ??= ReadClock();

    /// <summary>The real time, which the history shows even under <c>SOURCE_DATE_EPOCH</c>.</summary>
    public DateTimeOffset UtcNow => (context?.Clock ?? TimeProvider.System).GetUtcNow();

    private CancellationToken Cancellation { get; }

    /// <summary>The context's input, or null when the process's own is used.</summary>
    private InputFeed? Feed => context is null ? null : Outer?.Feed ?? (feed ??= new(context.Input));

    /// <summary>The environment that this is one turn of.</summary>
    private RunEnvironment? Outer { get; init; }

    /// <summary>An environment for one turn of <c>--watch</c>, with a clock and cancellation of its own.</summary>
    public RunEnvironment ForTurn(WatchHooks watch) =>
        new(context, Cancellation)
        {
            Watch = watch,
            Outer = this,
            interruption = Interruption.NewInner(),
        };

    /// <summary>An environment variable; an empty one counts as unset.</summary>
    public string? Variable(string name) => RawVariable(name) is { Length: > 0 } value ? value : null;

    public string? RawVariable(string name) =>
        context is not null && context.Environment.TryGetValue(name, out var value)
            ? value
            : Environment.GetEnvironmentVariable(name);

    public Dictionary<string, string> Variables()
    {
        var real = Environment.GetEnvironmentVariables();
        var entries = new System.Collections.DictionaryEntry[real.Count];
        real.CopyTo(entries, 0);
        var all = new Dictionary<string, string>(entries.Length + 8, Conventions.Current.VariableComparer);
        foreach (var (name, value) in entries)
            all[(string)name] = GivenBytes.OfVariable((string)name, (string)value!);
        foreach (var (name, value) in context?.Environment.ToList() ?? [])
        {
            if (value is null)
                all.Remove(name);
            else
                all[name] = value;
        }

        return all;
    }

    public DateTimeOffset InLocalZone(DateTimeOffset moment) =>
        TimeZoneInfo.ConvertTime(moment, context?.Clock?.LocalTimeZone ?? LocalZone.At(moment));

    public string ConfigFolder(string name) =>
        FolderUnderBase(name, "XDG_CONFIG_HOME", Conventions.Current.ConfigFolderVariable, ".config");

    public string StateFolder(string name) =>
        FolderUnderBase(name, "XDG_STATE_HOME", Conventions.Current.StateFolderVariable, ".local/state");

    public Stream OpenInput() => new InterruptibleInput(Feed?.OpenRest() ?? Console.OpenStandardInput(), Interruption.Token);

    /// <summary>A program that shares this invocation's streams.</summary>
    public Launch Launch(List<string> words, string folder, Dictionary<string, string> environment)
    {
        Output.Flush();
        Watch?.HasUnknownWriter = true;
        return new(words, folder, environment)
        {
            Input = Feed,
            Output = context?.Output,
            Error = context?.Error,
        };
    }

    /// <summary>A path as the user would type it from here.</summary>
    public string Shown(string path) => Paths.Holds(Folder, path) ? Paths.Relative(Folder, path) : path;

    public void Dispose()
    {
        interruption?.Dispose();
        feed?.Dispose();
    }

    private static string CurrentFolder()
    {
        try
        {
            var folder = Environment.CurrentDirectory;
            return Conventions.Current.KeepsFolderAsTyped ? FileSystem.Real(folder) : folder;
        }
        catch (IOException)
        {
            throw new SprkException(Codes.Io, "the current folder no longer exists", hint: "change to one that does");
        }
    }

    private Disk WatchedDisk(WatchHooks watch) =>
        new(context?.BeforeDiskOperation + watch.BeforeWrite) { BeforeMoveAway = path => watch.BeforeWrite("move", path) };

    private string FolderUnderBase(string name, string xdgVariable, string? systemVariable, string underHome)
    {
        var folder = Variable(xdgVariable);
        if (!Path.IsPathRooted(folder))
            folder = systemVariable is null ? null : Variable(systemVariable);
        folder ??= Path.Join(Home, underHome);
        return Path.GetFullPath(Path.Join(folder, name));
    }

    private DateTimeOffset ReadClock()
    {
        if (context?.Clock is not null || Variable("SOURCE_DATE_EPOCH") is not { } epoch)
            return InLocalZone(UtcNow);
        var isNumber = long.TryParse(epoch, NumberStyles.None, null, out var seconds);
        if (!isNumber || seconds >= DateTimeOffset.MaxValue.ToUnixTimeSeconds())
            throw new SprkException(Codes.BadValue, $"SOURCE_DATE_EPOCH must be a count of seconds since 1970, not '{epoch}'");
        return InLocalZone(DateTimeOffset.FromUnixTimeSeconds(seconds));
    }
}
