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

    public string? Get(string name, RunEnvironment environment) =>
        Set.TryGet(name, out _) ? SetValueOf(name) : FromOutside(name, environment) ?? DefaultOf(name);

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
