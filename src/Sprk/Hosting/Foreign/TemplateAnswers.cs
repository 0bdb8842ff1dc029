using Sprk.Arguments;
using Sprk.Diagnostics;
using Sprk.Refresh;
using Sprk.Running;
using Sprk.Surroundings;
using Sprk.Text;
using Map = System.Collections.Generic.OrderedDictionary<string, object?>;

namespace Sprk.Hosting;

/// <summary>Gathers the answers that a template's program is given, and records those that it used.</summary>
internal sealed class TemplateAnswers
{
    private readonly ForeignTemplate template;
    private readonly Run run;
    private readonly Replay? replay;

    // The names whose value is a secret, or stands in for one.
    private readonly HashSet<string> secrets = [];

    /// <param name="template">The template.</param>
    /// <param name="run">A live run or a replay.</param>
    /// <param name="adopted">The answers of a project that is being adopted.</param>
    public TemplateAnswers(ForeignTemplate template, Run run, Map adopted)
    {
        this.template = template;
        this.run = run;
        replay = run.Inputs as Replay;
        if (replay is not null)
        {
            TakeRecorded(replay);
            return;
        }

        RefuseUnknown();
        foreach (var (name, value) in adopted.Where(pair => pair.Value is not null))
            Given[name] = template.VariableOf(name).TextOf(value);
        foreach (var variable in template.Variables)
        {
            if (run.Options.Answers.TryGetValue(variable.Key, out var text))
                Given[variable.Name] = text;
        }
    }

    /// <summary>The answers that are known before the program runs, by the names of their variables.</summary>
    public OrderedDictionary<string, string> Given { get; } = [];

    /// <summary>Before a refresh asks: shows the answers that a renamed question may need.</summary>
    public void TellOfUnused(Reporter reporter)
    {
        var unused = Given.Keys.Where(name => !template.Variables.Exists(variable => variable.Name == name)).ToList();
        if (unused.Count > 0)
            reporter.Tell($"The template no longer asks for {Listed(unused)}.");
    }

    /// <summary>After a refresh that asked nothing: stops if an answer may have been lost, and names what took a default.</summary>
    public void AccountFor(Map used, Reporter reporter)
    {
        var unused = Given.Keys.Where(name => !used.ContainsKey(name)).ToList();
        var defaulted = used.Keys.Where(name => used[name] is not null && !Given.ContainsKey(name)).ToList();
        var gone = unused.FindAll(name => !template.Variables.Exists(variable => variable.Name == name));
        var fresh = string.Join(", ", defaulted.Select(name => $"'{name}'"));
        if (gone.Count > 0 && defaulted.Count > 0)
            throw new SprkException(
                Codes.NeedsAnswer,
                $"the template no longer asks for {Listed(gone)}, and now asks for {fresh}, which would take the default",
                hint: $"add {string.Join(" ", defaulted.Select(name => $"--answer {name}=VALUE"))}"
            );
        if (unused.Count > 0)
            reporter.Tell($"The template no longer asks for {Listed(unused)}.");
        if (defaulted.Count > 0)
            reporter.Tell($"The template's default is taken for {fresh}. --answer changes that.");
    }

    /// <summary>Records what the program used; or, if it did not run, what it would have been given.</summary>
    public void Record(Map? used)
    {
        var answered = used?.Where(pair => pair.Value is not null);
        var texts = answered?.Select(pair => KeyValuePair.Create(pair.Key, TextOf(pair))) ?? Given;
        foreach (var (name, text) in texts)
        {
            var variable = template.VariableOf(name);

            // A default that anyone can read in the template is no secret, and hiding it would hide that word everywhere.
            var isSecret = secrets.Contains(name) || (variable.IsSecret && text != variable.TextOf(variable.Default));
            if (isSecret && !secrets.Contains(name))
                run.Reporter.KeepSecret(text);
            if (isSecret && replay is not null && !Given.ContainsKey(name))
                throw new SprkException(Codes.NeedsAnswer, $"'{name}' is a new secret", hint: $"add --answer {name}=VALUE");
            run.Inputs.Recorded.RecordAnswer(variable.Key, text, isSecret);
        }
    }

    private string TextOf(KeyValuePair<string, object?> answer)
    {
        var variable = template.VariableOf(answer.Key);
        return variable.IsSecret ? PlainData.TextOf(answer.Value) : variable.TextOf(answer.Value);
    }

    private string Listed(List<string> names) => ControlCharacters.Replace(string.Join(", ", names.Select(WithAnswer)));

    private string WithAnswer(string name) => secrets.Contains(name) ? $"'{name}'" : $"'{name}' (it was {Given[name]})";

    private void RefuseUnknown()
    {
        var known = template.Variables.ConvertAll(variable => variable.Key);
        if (run.Options.Answers.Keys.Except(known).FirstOrDefault() is { } unknown)
            throw new SprkException(
                Codes.Usage,
                $"this template has no question '{unknown}' to answer",
                hint: Suggestion.For(unknown, known) ?? "--help lists its questions"
            );
    }

    private void TakeRecorded(Replay from)
    {
        var recorded = from.Past.Answers;
        var others = recorded
            .Keys.Except(template.Variables.Select(variable => variable.Key))
            .Select(key => new TemplateVariable(key));
        foreach (var variable in template.Variables.Concat(others))
        {
            from.Names.Add(variable.Key);
            var isReplaced = run.Options.Answers.TryGetValue(variable.Key, out var replacement);
            var isRecorded = recorded.TryGetValue(variable.Key, out var values) && values.Count > 0;
            if (!isReplaced && !isRecorded)
                continue;
            var isSecret = (isRecorded && values![0] is null) || (isReplaced && variable.IsSecret);
            var check = new RuleCheck(new() { Secret = isSecret }, null, "");
            Given[variable.Name] = Values.Text(from.Answer(variable.Key, check, () => replacement));
            if (isSecret)
                secrets.Add(variable.Name);
        }
    }
}
