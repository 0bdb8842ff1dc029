using Sprk.Arguments;
using Sprk.Diagnostics;
using Sprk.Files;
using Sprk.Text;
using Map = System.Collections.Generic.OrderedDictionary<string, object?>;

namespace Sprk.Hosting;

/// <summary>A folder with a <c>copier.yml</c>. Answers go in by a data file, and come back in copier's answers file.</summary>
internal sealed class CopierTemplate : ForeignTemplate
{
    private const string QuestionsFolder = "sprk-questions";

    private readonly Map settings = [];
    private readonly string fileName;

    public CopierTemplate(string file)
        : base(file)
    {
        fileName = Path.GetFileName(file);
        Load(file, []);
        var secrets = PlainData.AsList(settings.GetValueOrDefault("_secret_questions"));
        foreach (var (name, value) in settings.Where(pair => !pair.Key.StartsWith('_')))
        {
            var question = value as Map ?? new() { ["default"] = value };
            var isNeverAsked = PlainData.AsBoolean(question.GetValueOrDefault("when")) == false;
            if (!isNeverAsked)
                Variables.Add(Describe(name, question, secrets.Contains(name)));
        }
    }

    public override string Program => "copier";

    public override bool MakesFolder => false;

    /// <summary>The path in a project of the file with its answers.</summary>
    public string AnswersPath => settings.GetValueOrDefault("_answers_file") as string ?? AnswersFile.OfCopier;

    public override Map Generate(TemplateProgram program, OrderedDictionary<string, string> given)
    {
        var data = new Map(given.Select(pair => KeyValuePair.Create(pair.Key, ValueFor(VariableOf(pair.Key), pair.Value))));
        var asks = program.MayAsk && Variables.Exists(variable => !given.ContainsKey(variable.Name));

        // An answers file has no secrets, and not every template writes one.
        var lacksSecret = Variables.Exists(variable => variable.IsSecret && !given.ContainsKey(variable.Name));
        if (WritesAnswersFile() && !lacksSecret)
            return CopyAndRead(program, data, asks);
        var used = AskOnly(program, data, asks);
        Copy(program, new(used.Where(pair => pair.Value is not null).Select(AsData)), asks: false);
        return used;
    }

    private static TemplateVariable Describe(string name, Map question, bool isListedAsSecret)
    {
        var fallback = question.GetValueOrDefault("default");
        var kind = (question.GetValueOrDefault("type") as string, fallback) switch
        {
            _ when PlainData.AsBoolean(question.GetValueOrDefault("multiselect")) == true => VariableKind.Many,
            ("bool", _) or (null, bool) => VariableKind.Boolean,
            ("json" or "yaml", _) or (null, null or Map or List<object?>) => VariableKind.Data,
            _ => VariableKind.Text,
        };
        var choices = question.GetValueOrDefault("choices");
        return new(name, kind)
        {
            Help = question.GetValueOrDefault("help") as string ?? "",
            Default = fallback,
            Choices = [.. (choices is Map labelled ? [.. labelled.Values] : PlainData.AsList(choices)).Select(ValueOfChoice)],
            IsSecret = isListedAsSecret || PlainData.AsBoolean(question.GetValueOrDefault("secret")) == true,
        };
    }

    private static object? ValueOfChoice(object? choice) =>
        choice switch
        {
            List<object?> and [_, var value] => value,
            Map details when details.TryGetValue("value", out var value) => value,
            _ => choice,
        };

    // copier gives a text its question's type, but it needs several choices as a list.
    private static object? ValueFor(TemplateVariable variable, string text)
    {
        if (variable.Kind != VariableKind.Many)
            return text;
        return text.StartsWith('[') ? PlainData.OfJsonAnswer(variable.Name, text) : RuleCheck.SplitChoices(text).ToList<object?>();
    }

    // copier takes a URL for a folder unless it is in one of a few forms.
    private static string AsRepository(string url)
    {
        string[] prefixes = ["git@", "git://", "https://github.com/", "https://gitlab.com/"];
        var isKnown = url.EndsWith(".git", StringComparison.Ordinal)
            || prefixes.Any(start => url.StartsWith(start, StringComparison.Ordinal));
        return isKnown || Directory.Exists(Path.Join(url, ".git")) ? url : "git+" + url;
    }

    private KeyValuePair<string, object?> AsData(KeyValuePair<string, object?> answer)
    {
        var variable = VariableOf(answer.Key);
        return new(answer.Key, ValueFor(variable, variable.TextOf(answer.Value)));
    }

    private void Load(string file, HashSet<string> loaded)
    {
        if (!loaded.Add(file))
            return;
        foreach (var document in PlainData.YamlDocuments(file))
        {
            if (document is { Tag: "!include", IsScalar: true })
            {
                IncludedBy(document).ForEach(included => Load(included, loaded));
                continue;
            }

            var part = PlainData.MappingOf(document);
            foreach (var (name, value) in part)
                settings[name] = value;
            foreach (var task in PlainData.AsList(part.GetValueOrDefault("_tasks")))
                Code.Add($"task: {PlainData.TextOf(task is Map details ? details.GetValueOrDefault("command") : task)}");
            Code.AddRange(PlainData.AsList(part.GetValueOrDefault("_jinja_extensions")).Select(name => $"extension: {name}"));
        }
    }

    private List<string> IncludedBy(YamlNode include)
    {
        var pattern = Paths.Full(Folder, include.Value);
        var folder = Paths.Parent(pattern);
        if (!Paths.Holds(Folder, pattern) || !Directory.Exists(folder))
            throw new SprkException(Codes.MissingFile, $"the template has no '{include.Value}' to include", include.Place);
        return [.. Directory.GetFiles(folder, Path.GetFileName(pattern)).Order(StringComparer.Ordinal)];
    }

    private bool WritesAnswersFile()
    {
        var top = Path.Join(Folder, settings.GetValueOrDefault("_subdirectory") as string);
        bool IsAnswersFile(string name) =>
            name.Replace(" ", "").StartsWith("{{_copier_conf.answers_file}}", StringComparison.Ordinal);
        return !TemplateVariable.HasJinja(AnswersPath) && Directory.Exists(top) && FileSystem.Names(top).Exists(IsAnswersFile);
    }

    private Map CopyAndRead(TemplateProgram program, Map data, bool asks)
    {
        Copy(program, data, asks);
        var path = Path.Join(program.Output, AnswersPath);
        if (!File.Exists(path))
            throw new SprkException(Codes.Failed, $"copier did not leave its answers in {AnswersPath}");
        var used = new Map(PlainData.OfYamlFile(path).Where(pair => !pair.Key.StartsWith('_')));
        foreach (var secret in Variables.Where(variable => variable.IsSecret))
            used[secret.Name] = data[secret.Name];

        // An answer counts even when its question is no longer asked, which a new project would not have.
        var stale = data.Keys.Where(name => !used.ContainsKey(name) && settings.ContainsKey(name)).ToList();
        if (stale.Count > 0)
        {
            program.ClearOutput();
            Copy(program, new(used.Where(pair => pair.Value is not null).Select(AsData)), asks: false);
        }

        return used;
    }

    // copier clones a repository itself, so that the project's answers file names the real source and version.
    private void Copy(TemplateProgram program, Map data, bool asks)
    {
        List<string> from = ["--vcs-ref", "HEAD", Folder];
        if (program.Source is { Url: { } url, Commit: { } commit, IsInstalled: false })
        {
            var parts = url.Split('#', 2);
            var isSubfolder = parts is [_, var reference] && reference.Contains(':');
            if (!isSubfolder)
                from = ["--vcs-ref", commit, AsRepository(parts[0])];
        }

        var words = StartOfCommand(program, data, asks);
        if (program.IsRefresh)
            words.Add("--quiet");
        program.Run([.. words, .. from, "."], asks);
    }

    /// <summary>Has copier ask its questions for a copy of the template whose only output is the answers.</summary>
    private Map AskOnly(TemplateProgram program, Map data, bool asks)
    {
        var copy = program.NewFolder("template");
        var disk = new Disk();
        foreach (var name in FileSystem.Names(Folder).Where(name => name != ".git" && name != fileName))
            disk.Copy(Path.Join(Folder, name), Path.Join(copy, name));
        var overrides = new Map
        {
            ["_subdirectory"] = QuestionsFolder,
            ["_templates_suffix"] = ".jinja",
            ["_message_after_copy"] = "",
        };
        var original = FileSystem.Text(Path.Join(Folder, fileName));
        File.WriteAllText(Path.Join(copy, fileName), $"{original}\n---\n{JsonText.Of(overrides)}\n");

        var delimiters = settings.GetValueOrDefault("_envops") as Map ?? [];
        var opening = delimiters.GetValueOrDefault("variable_start_string") ?? "{{";
        var closing = delimiters.GetValueOrDefault("variable_end_string") ?? "}}";
        var secrets = Variables
            .Where(variable => variable.IsSecret)
            .Select(secret => $", {secret.Name}={secret.Name}|default(none)");
        var answers = $"{opening} dict(_copier_answers{string.Concat(secrets)})|to_json {closing}";
        Directory.CreateDirectory(Path.Join(copy, QuestionsFolder));
        File.WriteAllText(Path.Join(copy, QuestionsFolder, "sprk-answers.jinja"), answers);

        // A default may be made from the name of the project's folder.
        var output = program.NewFolder(Path.GetFileName(program.Output));
        program.Run([.. StartOfCommand(program, data, asks), "--skip-tasks", "--quiet", copy, output], asks);
        return new(PlainData.OfJsonFile(Path.Join(output, "sprk-answers")).Where(pair => !pair.Key.StartsWith('_')));
    }

    private List<string> StartOfCommand(TemplateProgram program, Map data, bool asks)
    {
        List<string> words = ["copy", "--data-file", program.NewFile("answers.yml", JsonText.Of(data))];
        if (!asks)
            words.Add("--defaults");

        // Without this copier refuses to run code, so it never runs any that the user was not shown.
        if (Code.Count > 0)
            words.Add("--trust");
        return words;
    }
}
