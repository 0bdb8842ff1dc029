using Sprk.Diagnostics;
using Sprk.Files;

namespace Sprk.Running;

/// <summary>The user's decisions on replacing files.</summary>
/// <param name="run">The run.</param>
/// <param name="wasCreatedByRun">Whether this run created a path.</param>
internal sealed class Consent(Run run, Func<string, bool> wasCreatedByRun)
{
    private const int MostNamed = 5;

    private readonly Dictionary<string, bool> replaces = [];
    private readonly PathSet absent = new();
    private bool replacesAll = run.Options.Agrees;

    public bool Keeps(string path) => replaces.Count > 0 && replaces.TryGetValue(path, out var replace) && !replace;

    /// <summary>The files of a plan that must be asked about. Those that need no consent now need none later in the run.</summary>
    public List<Node> FilesToAskAbout(Plan plan)
    {
        List<Node> needed = [];
        foreach (var node in replacesAll ? [] : plan.Touched())
        {
            if (!node.Was.Exists)
            {
                absent.Add(node.Path);
                continue;
            }

            var isUndecided = node.NeedsConsent && !replaces.ContainsKey(node.Path);
            if (!isUndecided || absent.Covers(node.Path) || wasCreatedByRun(node.Path))
                continue;
            if (node.HasNewContent)
                needed.Add(node);
            else
                replaces[node.Path] = true;
        }

        return needed;
    }

    public void Ask(List<Node> nodes)
    {
        if (nodes.Count > 0 && !run.Environment.CanAsk)
        {
            var names = Phrases.FirstFew(nodes.Select(node => $"'{node.Path}'"), MostNamed);
            throw new SprkException(
                Codes.NeedsAnswer,
                $"this would replace {names}, and there is no terminal to ask on",
                nodes[0].Place,
                "add --yes to replace, or --dry-run to see the difference"
            );
        }

        foreach (var node in nodes.TakeWhile(_ => !replacesAll))
        {
            var name = ControlCharacters.ReplaceInName(run.Environment.Shown(node.Path));
            run.Environment.Output.Flush();
            run.Reporter.EndProgress();
            var changes = FileChange.Under([node]);
            changes.ForEach(PatchView.For(run.Environment.Error, run.Environment.Folder, run.Reporter.Hidden).Write);
            var choice = AskAbout(name);
            if (choice == "stop")
                throw new SprkException(Codes.Declined, $"stopped at '{node.Path}'");
            replaces[node.Path] = choice != "keep";
            replacesAll = choice == "replace all";
        }
    }

    // The question has no default, so that no stray Enter replaces a file.
    private string AskAbout(string name)
    {
        var prompts = new Prompts(run.Environment, run.Reporter);
        var question = $"{name} is there, and differs:";
        if (prompts.HasMenus)
            return prompts.Decide(question, ["replace", "keep", "replace all", "stop"], ChoiceOf);
        var withKeys = $"{question} [r]eplace, [k]eep, replace [a]ll or [s]top?";
        return prompts.Typed(withKeys, ChoiceOf, "answer r, k, a or s", defaultAnswer: null, isConsent: true);
    }

    private static string? ChoiceOf(string typed)
    {
        bool Starts(params string[] words) => words.Any(word => word.StartsWith(typed, StringComparison.OrdinalIgnoreCase));
        if (Starts("replace ", "yes"))
            return "replace";
        if (Starts("keep", "no"))
            return "keep";
        if (Starts("all", "replace all"))
            return "replace all";
        return Starts("stop", "quit") ? "stop" : null;
    }
}
