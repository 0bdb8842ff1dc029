using Sprk.Files;
using Sprk.Platform;
using Sprk.Text;

namespace Sprk.Running;

/// <summary>
/// Hashes a command as it would be started: its words, its script, its folder, and the variables that bear on it.
/// </summary>
internal static class CommandDigest
{
    public static void Add(Command command, Digest digest)
    {
        using var prepared = command.Prepare();
        var launch = prepared.Launch;

        // A script's file has a new name each time.
        bool IsScriptFile(string word) => prepared.Scratch is { } scratch && Paths.Holds(scratch.Folder, word);
        var words = launch.Words.ConvertAll(word => IsScriptFile(word) ? FileSystem.Text(word) : word);
        digest.AddAll(words).Add(launch.Folder);
        if (command.Input is { } input)
            digest.Add(input);

        var scope = command.Scope;
        var inherited = scope.Run.Environment.Variables();
        var named = NamesIn(string.Join('\n', words) + "\n" + command.Script?.Written.Text);
        var unrelated = UnrelatedVariables(scope, named);
        var tool = scope.Variables;
        string[] setNames = [.. tool.Set.Names, .. tool.Defaults.Names, .. tool.FromFiles.Keys, .. tool.Overriding.Keys];
        var toolNames = new HashSet<string>(setNames, Conventions.Current.VariableComparer);
        List<string> pairs = [];
        foreach (var (name, value) in launch.Environment)
        {
            var isSetByTool = toolNames.Contains(name);
            var isAdded = value.Length > 0 && inherited.GetValueOrDefault(name) != value && !unrelated.Contains(name);
            if (name != "PWD" && (isSetByTool || isAdded || named.Contains(name)))
                pairs.Add($"{name}={value}");
        }

        OrdinalOrder.Sort(pairs);
        digest.AddAll(pairs);
    }

    // A script is handed the state of every task and each built-in on the page, which vary with the rest of the command line.
    private static HashSet<string> UnrelatedVariables(Scope scope, HashSet<string> named)
    {
        HashSet<string> variables = [];
        var fixedLines = scope.Run.Tool.Start.Where(step => step.Rest is not null);
        var fixedNames = fixedLines.Select(step => step.Directive.StateSetBy(step)).ToHashSet();
        foreach (var name in scope.Run.Symbols.StateNames.Concat(scope.Run.State.Values.Names))
        {
            var isOwn = scope.Own.Has(name) || scope.Locals.Has(name) || scope.Use.Values.ContainsKey(name);
            if (!isOwn && !fixedNames.Contains(name) && !named.Contains(name))
                variables.Add(ScriptText.VariableOfValue(name));
        }

        foreach (var use in scope.Run.Request.Uses)
        {
            if (use.BuiltIn is not null && use.PageLine is { } line)
                variables.Add(ScriptText.VariableOfSetting(line.Member));
        }

        return variables;
    }

    private static HashSet<string> NamesIn(string text)
    {
        var names = new HashSet<string>(Conventions.Current.VariableComparer);
        var start = 0;
        for (var i = 0; i <= text.Length; i++)
        {
            if (i < text.Length && (char.IsLetterOrDigit(text[i]) || text[i] == '_'))
                continue;
            names.Add(text[start..i]);
            start = i + 1;
        }

        return names;
    }
}
