using Sprk.Arguments;
using Sprk.Diagnostics;
using Sprk.Files;
using Sprk.Surroundings;
using Sprk.Text;
using Map = System.Collections.Generic.OrderedDictionary<string, object?>;

namespace Sprk.Hosting;

/// <summary>A folder with a <c>cookiecutter.json</c>. Answers go in as defaults, and come back in a replay file.</summary>
internal sealed class CookiecutterTemplate : ForeignTemplate
{
    public CookiecutterTemplate(string file)
        : base(file)
    {
        var settings = PlainData.OfJsonFile(file);
        if (settings.ContainsKey("templates") || settings.ContainsKey("template"))
            throw new SprkException(
                Codes.Usage,
                $"this {CookiecutterFile} only chooses among other templates",
                hint: "name the folder of the one that you want, or use URL#REF:DIR"
            );
        var prompts = settings.GetValueOrDefault("__prompts__") as Map ?? [];
        foreach (var (name, value) in settings.Where(pair => !pair.Key.StartsWith('_')))
            Variables.Add(Describe(name, value, prompts.GetValueOrDefault(name)));
        var hooks = Path.Join(Folder, "hooks");
        var hookNames = Directory.Exists(hooks) ? FileSystem.Names(hooks) : [];
        Code.AddRange(hookNames.Where(name => File.Exists(Path.Join(hooks, name))).Select(name => $"hook: hooks/{name}"));
        Code.AddRange(PlainData.AsList(settings.GetValueOrDefault("_extensions")).Select(name => $"extension: {name}"));
    }

    public override string Program => "cookiecutter";

    public override bool MakesFolder => true;

    public override Map Generate(TemplateProgram program, OrderedDictionary<string, string> given)
    {
        var known = new OrderedDictionary<string, string>(given);
        if (program.IsRefresh && program.MayAsk)
            AskWhatIsNew(program, known);

        var context = UserDefaults(program.Environment);
        foreach (var (name, text) in known)
            context[name] = ValueFor(VariableOf(name), text);
        var replays = program.NewFolder("replay");
        var settings = new Map { ["replay_dir"] = replays, ["default_context"] = context };
        List<string> words = ["--config-file", program.NewFile("settings.yml", JsonText.Of(settings))];

        // cookiecutter asks all of its questions or none.
        var asks = program.MayAsk && !program.IsRefresh && Variables.Exists(variable => !known.ContainsKey(variable.Name));
        if (!asks)
            words.Add("--no-input");
        program.Run([.. words, Folder], asks);

        var used = UsedAnswers(replays);
        if (!asks)
            RefuseLostAnswers(known, used);
        return used;
    }

    private static TemplateVariable Describe(string name, object? value, object? prompt)
    {
        var help = (prompt is Map labels ? labels.GetValueOrDefault("__prompt__") : prompt) as string ?? "";
        var variable = new TemplateVariable(name) { Help = help, Default = value };
        return value switch
        {
            List<object?> choices => variable with { Choices = choices, Default = choices.FirstOrDefault() },
            bool => variable with { Kind = VariableKind.Boolean },
            Map => variable with { Kind = VariableKind.Data },
            _ => variable with { IsSecret = NamesSecret(name) && PlainData.AsBoolean(value) is null },
        };
    }

    // cookiecutter has no way to mark a secret.
    private static bool NamesSecret(string name) =>
        Patterns.Parse("(?i)(password|passwd|passphrase|secret|token|(api|secret|private|access)_?key)$", default).IsMatch(name);

    // The file that sprk gives cookiecutter takes the place of the user's own, so it must have the same defaults.
    private static Map UserDefaults(RunEnvironment environment)
    {
        var named = environment.Variable("COOKIECUTTER_CONFIG");
        var path = Paths.Full(environment.Folder, named ?? Path.Join(environment.Home, ".cookiecutterrc"));
        if (named is null && !File.Exists(path))
            return [];
        return PlainData.OfYamlFile(path).GetValueOrDefault("default_context") as Map ?? [];
    }

    private static object? ValueFor(TemplateVariable variable, string text)
    {
        if (variable.Kind == VariableKind.Data)
            return PlainData.OfJsonAnswer(variable.Name, text);
        if (variable.Kind == VariableKind.Boolean)
            return RuleCheck.ParseBoolean(text) ?? throw Refused(variable, "must be yes or no");
        if (variable.Choices.Count == 0)
            return TemplateVariable.HasJinja(text) ? "{% raw %}" + text + "{% endraw %}" : text;

        // A choice that is written in Jinja is known only once cookiecutter has filled it.
        var choices = variable.Choices.ConvertAll(PlainData.TextOf);
        var at = choices.Contains(text) ? choices.IndexOf(text) : choices.FindIndex(TemplateVariable.HasJinja);
        if (at >= 0)
            return variable.Choices[at];
        throw Refused(variable, $"is '{text}', and must be one of {string.Join(", ", choices)}");
    }

    private static SprkException Refused(TemplateVariable variable, string reason) =>
        new(Codes.BadValue, $"the answer to '{variable.Name}' {reason}", hint: $"add --answer {variable.Name}=VALUE");

    private static Map UsedAnswers(string replays)
    {
        if (FileSystem.Names(replays) is not [var name])
            throw new SprkException(Codes.Failed, "cookiecutter did not leave its answers in a replay file");
        var context = PlainData.OfJsonFile(Path.Join(replays, name)).GetValueOrDefault("cookiecutter") as Map ?? [];
        return new(context.Where(pair => !pair.Key.StartsWith('_')));
    }

    private void AskWhatIsNew(TemplateProgram program, OrderedDictionary<string, string> known)
    {
        foreach (var variable in Variables.Where(variable => !known.ContainsKey(variable.Name)))
        {
            if (program.Ask(variable) is { } answer)
                known[variable.Name] = answer;
        }
    }

    // For an answer that it cannot take, cookiecutter only warns, and goes on with the default.
    private void RefuseLostAnswers(OrderedDictionary<string, string> known, Map used)
    {
        foreach (var (name, text) in known)
        {
            var variable = VariableOf(name);
            var isChanged = used.TryGetValue(name, out var value) && variable.TextOf(value) != text;
            if (isChanged && variable.Kind == VariableKind.Text)
                throw Refused(variable, "was not taken by cookiecutter, which used another value");
        }
    }
}
