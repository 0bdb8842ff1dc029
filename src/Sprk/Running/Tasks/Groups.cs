using Sprk.Arguments;
using Sprk.Diagnostics;
using Sprk.Platform;
using Sprk.Text;

namespace Sprk.Running;

/// <summary>The names that have members: <c>options</c>, <c>utils</c>, <c>sprk</c>, <c>env</c> and <c>snippets</c>.</summary>
internal sealed class Groups(Run run)
{
    public static readonly string[] Names = ["options", "utils", "sprk", "env", "snippets"];

    private static readonly string[] UtilNames = ["date", "time", "zone", "year"];
    private static readonly string[] SprkNames = ["version", "tool", "command", "dir", "cwd", "os"];

    // Files are filled on all cores, and a default is worked out while this is held.
    private readonly Lock gate = new();
    private readonly HashSet<Option> binding = [];

    public Dictionary<string, Option> Options => field ??= OptionsByMember();

    private IReadOnlyDictionary<string, string> StoredSnippets => field ??= run.Host.Snippets();

    /// <param name="name">The group's name.</param>
    /// <param name="scope">Where it is read; null when only its members are asked for.</param>
    public Group? Find(string name, Scope? scope) =>
        name switch
        {
            "options" => new(name, () => Options.Keys, Options.ContainsKey, member => Setting(Options[member])),
            "utils" => new(
                name,
                () => UtilNames.Concat(run.Tool.Utils.Keys),
                member => UtilNames.Contains(member) || run.Tool.Utils.ContainsKey(member),
                Util
            ),
            "sprk" => new(name, () => SprkNames, member => SprkNames.Contains(member), member => Fact(member, scope!)),
            "env" => new(name, () => [], _ => true, member => Variable(member, scope!.Variables)),
            "snippets" => new(
                name,
                () => run.Tool.Snippets.Keys.Concat(StoredSnippets.Keys),
                member => Snippet(member) is not null,
                member => LineEndings.LessLast(Snippet(member)!)
            ),
            _ => null,
        };

    /// <summary>The value of <c>options.WORD</c>.</summary>
    public object? Setting(Option option)
    {
        lock (gate)
        {
            var use = run.Uses.FindLast(use => use.Process == option || use.PageLine == option);
            var first = (use?.Arguments ?? option.Head.Arguments).FirstOrDefault();
            if (first is null || use?.BuiltIn is not null)
                return use is null ? null : use.Words.FirstOrDefault() ?? (object)true;
            if (use is not null && use.Values.TryGetValue(first.Name, out var given))
                return given ?? true;
            if (!binding.Add(option))
                throw new SprkException(Codes.Cycle, $"the value of {option.Flag} depends on itself", first.Place);

            // A starting line, or another option's rule, may read a setting before its words have had their turn.
            var bound = new OptionUse(option) { Words = use?.Words ?? [] };
            try
            {
                if (bound.Words.Count > 0)
                    run.Binder.CheckGiven(bound);
                if (!bound.Values.ContainsKey(first.Name))
                    run.Binder.BindDefault(bound, first);
            }
            finally
            {
                binding.Remove(option);
            }

            if (option.RulesOf(first).Secret)
                run.Reporter.KeepSecret(bound.Values[first.Name]);
            return bound.Values[first.Name] ?? (use is null ? null : true);
        }
    }

    private Dictionary<string, Option> OptionsByMember()
    {
        Dictionary<string, Option> options = [];
        foreach (var option in run.Tool.Page.Options.Concat(run.Tool.Rejected))
            options.TryAdd(option.Member, option);
        return options;
    }

    private string? Variable(string name, Variables variables) =>
        run.Replay is { } replay && !variables.Set.TryGet(name, out _)
            ? replay.Variable(name, variables.Get(name, run.Environment))
            : variables.Get(name, run.Environment);

    private string? Snippet(string member)
    {
        string? Named(string name) => run.Tool.Snippets.GetValueOrDefault(name) ?? StoredSnippets.GetValueOrDefault(name);
        return Named(member) ?? Named(member.Replace('_', '-'));
    }

    private string Util(string member) =>
        run.Tool.Utils.TryGetValue(member, out var own)
            ? own()
            : member switch
            {
                "date" => run.Now.ToString("dd MMMM yyyy", CultureInfo.InvariantCulture),
                "time" => run.Now.ToString("HH:mm:ss", CultureInfo.InvariantCulture),
                "zone" => run.Now.ToString("zzz", CultureInfo.InvariantCulture).Replace(":", ""),
                _ => run.Now.ToString("yyyy", CultureInfo.InvariantCulture),
            };

    private string Fact(string member, Scope scope) =>
        member switch
        {
            "version" => Host.Version,
            "tool" => run.Tool.Name,
            "command" => run.Host.Command,
            "dir" => scope.Origin?.Location.Folder ?? run.Folder,
            "cwd" => run.Folder,
            _ => Conventions.Current.Name,
        };
}
