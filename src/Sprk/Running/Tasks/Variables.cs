using Sprk.Diagnostics;
using Sprk.Files;
using Sprk.Platform;
using Sprk.Surroundings;

namespace Sprk.Running;

/// <summary>
/// The environment variables that a tool adds. The first of these to have a variable wins: <c>@env</c>, <c>@dotenv --over</c>,
/// the real environment, <c>@dotenv</c>, and <c>@env --default</c>.
/// </summary>
/// <param name="Set">What <c>@env</c> has set: text, or a <see cref="LazyValue"/>.</param>
/// <param name="FromFiles">What <c>@dotenv</c> has read.</param>
internal sealed record Variables(Bindings Set, IReadOnlyDictionary<string, string> FromFiles)
{
    public static readonly Variables None = new(NoBindings, new Dictionary<string, string>());

    /// <summary>What <c>@env --default</c> has set: text, or a <see cref="LazyValue"/>.</summary>
    public Bindings Defaults { get; init; } = NoBindings;

    /// <summary>What <c>@dotenv --over</c> has read.</summary>
    public IReadOnlyDictionary<string, string> Overriding { get; init; } = new Dictionary<string, string>();

    private static Bindings NoBindings => Bindings.ComparedBy(Conventions.Current.VariableComparer);

    public static bool IsValidName(string name) => name.Length > 0 && !name.Contains('=') && !name.Contains('\0');

    public static string RequireValue(string value, SourceRange place)
    {
        if (value.Contains('\0'))
            throw new SprkException(Codes.BadValue, "an environment variable cannot hold a NUL character", place);
        return value;
    }

    public Variables With(string name, object? value, bool asDefault) =>
        asDefault ? this with { Defaults = Defaults.With(name, value) } : this with { Set = Set.With(name, value) };

    /// <summary>These variables, and those of a <c>.env</c> file if it is there.</summary>
    public Variables WithFile(string path, bool overrides, Run run)
    {
        run.Environment.Watch?.BeforeRead(path);
        if (!File.Exists(path))
            return this;
        var environment = run.Environment;
        Action<Fault> warn = run.Reporter.Show;
        string? Weaker(string name) => Get(name, environment);
        if (overrides)
            return this with { Overriding = DotEnvFile.Load(path, SetValueOf, Overriding, Weaker, warn) };

        // This file overrides earlier files and defaults, so those must not win when it refers to a name that it sets itself.
        var stronger = this with { FromFiles = Variables.None.FromFiles, Defaults = Variables.None.Defaults };
        string? Stronger(string name) => stronger.Get(name, environment);
        return this with { FromFiles = DotEnvFile.Load(path, Stronger, FromFiles, Weaker, warn) };
    }

    public string? Get(string name, RunEnvironment environment) =>
        Set.Has(name) ? SetValueOf(name) : FromOutside(name, environment) ?? DefaultOf(name);

    /// <summary>The value that the real environment or a file gives.</summary>
    public string? FromOutside(string name, RunEnvironment environment) =>
        Overriding.GetValueOrDefault(name) ?? environment.RawVariable(name) ?? FromFiles.GetValueOrDefault(name);

    public string? SetValueOf(string name) => ValueIn(Set, name);

    public string? DefaultOf(string name) => ValueIn(Defaults, name);

    /// <summary>These variables, and those from the files of <paramref name="other"/> that they lack.</summary>
    public Variables WithMissingFrom(Variables other)
    {
        var merged = new Dictionary<string, string>(FromFiles, Conventions.Current.VariableComparer);
        foreach (var (name, value) in other.Overriding.Concat(other.FromFiles))
            merged.TryAdd(name, value);
        return this with { FromFiles = merged };
    }

    public Dictionary<string, string> All(RunEnvironment environment)
    {
        var all = environment.Variables();
        if (ReferenceEquals(this, None))
            return all;
        string[] names = [.. Defaults.Names, .. FromFiles.Keys, .. Overriding.Keys, .. Set.Names];
        foreach (var name in names)
            all[name] = Get(name, environment) ?? "";
        return all;
    }

    private static string? ValueIn(Bindings bindings, string name) =>
        bindings.TryGet(name, out var stored) ? (string?)LazyValue.Resolve(stored) : null;
}
