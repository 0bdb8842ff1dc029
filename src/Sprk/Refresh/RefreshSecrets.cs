using Sprk.Running;
using Sprk.Syntax;
using Sprk.Text;

namespace Sprk.Refresh;

/// <summary>The real secrets that a refresh has needed so far. No record holds them, and each is asked for only once.</summary>
internal sealed class RefreshSecrets(Run run)
{
    public Dictionary<string, string> Known { get; } = [];

    /// <summary>Takes a secret from the project's files, or else from the environment, or else asks for it.</summary>
    public string Get(string name, ProjectSecrets project)
    {
        if (Known.TryGetValue(name, out var known))
            return known;
        var isAnswered = run.Options.Answers.ContainsKey(Argument.NameOf(name));
        var inProject = isAnswered ? null : project.Find(name);
        Known[name] = inProject ?? FromEnvironment(name) ?? Ask(name);
        return Known[name];
    }

    private string? FromEnvironment(string name)
    {
        var isVariable = name.StartsWith(Replay.FromEnvironment, StringComparison.Ordinal);
        return isVariable ? run.Environment.Variable(name[Replay.FromEnvironment.Length..]) : null;
    }

    private string Ask(string name)
    {
        var question = $"The secret '{name}' is not recorded. What is it?";
        var answer = run.Questions.Ask(name, question, new(new() { Secret = true }, null, ""), frame: null);
        return Values.Text(answer);
    }
}
