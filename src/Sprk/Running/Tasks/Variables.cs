using Sprk.Surroundings;

namespace Sprk.Running;

/// <summary>
/// The environment variables that a tool adds. <c>@env</c> wins over the real environment, which wins over a <c>.env</c> file.
/// </summary>
internal sealed record Variables(Bindings Set, IReadOnlyDictionary<string, string> FromFiles)
{
    public static readonly Variables None = new(Bindings.None, new Dictionary<string, string>());

    public string? Get(string name, RunEnvironment environment) =>
        Set.TryGet(name, out var value) ? (string?)value : environment.RawVariable(name) ?? FromFiles.GetValueOrDefault(name);

    /// <summary>These variables, and those from the files of <paramref name="other"/> that they lack.</summary>
    public Variables WithMissingFrom(Variables other)
    {
        var merged = new Dictionary<string, string>(FromFiles);
        foreach (var (name, value) in other.FromFiles)
            merged.TryAdd(name, value);
        return this with { FromFiles = merged };
    }

    public Dictionary<string, string> All(RunEnvironment environment)
    {
        var all = environment.Variables();
        if (ReferenceEquals(this, None))
            return all;
        foreach (var name in FromFiles.Keys.Concat(Set.Names))
            all[name] = Get(name, environment)!;
        return all;
    }
}
