using Sprk.Syntax;
using Sprk.Text;

namespace Sprk.Model;

/// <summary>The names that a tool's holes can read, whatever their values. The checker and a run both look them up here.</summary>
/// <param name="tool">The tool.</param>
/// <param name="readStoredSnippets">Reads the user's own snippets.</param>
internal sealed class Symbols(Tool tool, Func<IReadOnlyDictionary<string, string>> readStoredSnippets)
{
    /// <summary>The names that have members.</summary>
    public static readonly string[] GroupNames = ["options", "utils", "sprk", "env", "snippets"];

    private static readonly string[] UtilNames = ["date", "time", "zone", "year"];
    private static readonly string[] SprkNames = ["version", "tool", "command", "program", "dir", "cwd", "os", "arch"];

    public Tool Tool => tool;

    /// <summary>The names of all state, whether or not anything has set it yet.</summary>
    public HashSet<string> StateNames => field ??= Model.StateNames.Of(tool);

    /// <summary>The steps that set each name of the state, in their order.</summary>
    public ILookup<string?, Step> Setters => field ??= tool.AllSteps.ToLookup(step => step.Directive.StateSetBy(step));

    /// <summary>The options, by their names under <c>options</c>.</summary>
    public Dictionary<string, Option> Options => field ??= OptionsByMember();

    private IReadOnlyDictionary<string, string> StoredSnippets => field ??= readStoredSnippets();

    /// <summary>The group of a name, or null.</summary>
    /// <param name="name">The name.</param>
    /// <param name="read">Gives a member's value. Without it, every value is null.</param>
    public Group? FindGroup(string name, Func<string, object?>? read = null)
    {
        read ??= _ => null;
        return name switch
        {
            "options" => new(name, () => Options.Keys, Options.ContainsKey, read),
            "utils" => new(name, () => UtilNames.Concat(tool.Utils.Keys), IsUtil, read),
            "sprk" => new(name, () => SprkNames, member => SprkNames.Contains(member), read),
            "env" => new(name, () => [], _ => true, read),
            "snippets" => new(name, SnippetNames, member => FindSnippet(member) is not null, read),
            _ => null,
        };
    }

    /// <summary>The text of a snippet. A hole writes <c>_</c> where its name has <c>-</c>.</summary>
    public string? FindSnippet(string member) => SnippetNamed(member) ?? SnippetNamed(member.Replace('_', '-'));

    private string? SnippetNamed(string name) => tool.Snippets.GetValueOrDefault(name) ?? StoredSnippets.GetValueOrDefault(name);

    private IEnumerable<string> SnippetNames() => tool.Snippets.Keys.Concat(StoredSnippets.Keys);

    private bool IsUtil(string member) => UtilNames.Contains(member) || tool.Utils.ContainsKey(member);

    private Dictionary<string, Option> OptionsByMember()
    {
        Dictionary<string, Option> options = [];
        foreach (var option in tool.Page.Options.Concat(tool.Rejected))
            options.TryAdd(option.Member, option);
        return options;
    }
}
