using Sprk.Arguments;
using Sprk.Diagnostics;
using Sprk.Files;
using Sprk.Model;
using Sprk.Running;
using Sprk.Syntax;
using Sprk.Text;

namespace Sprk.Refresh;

/// <summary>
/// Stands in for the outside world while a recorded run is worked out again. No command runs, and nothing is asked twice.
/// </summary>
/// <param name="recorded">The run.</param>
/// <param name="root">The project's root.</param>
/// <param name="answers">Answers that replace recorded ones.</param>
/// <param name="secret">Gives a secret, or its stand-in, by name.</param>
internal sealed class Replay(
    RecordedRun recorded,
    string root,
    IReadOnlyDictionary<string, string> answers,
    Func<string, string> secret
) : RunInputs
{
    /// <summary>Starts the name of a secret that came from the environment.</summary>
    public const string FromEnvironment = "env.";

    // How many of the recorded answers or reads of each name have been used.
    private readonly Dictionary<(object Table, string Name), int> usedCounts = [];

    // The command behind each read, and the default of each question.
    private readonly Dictionary<(bool IsRead, string Name, int At), string> sources = [];
    private readonly Lock gate = new();
    private bool hasSecrets;
    private bool hasToldOfOrphans;
    private int blocks;

    /// <summary>The run as it was recorded.</summary>
    public RecordedRun Past => recorded;

    public override string Folder { get; } = Paths.Full(root, recorded.Start);

    public override DateTimeOffset Now => recorded.Date;

    public override string FixedRoot => Folder;

    /// <summary>
    /// The root at the <c>@record</c> step. The project may have been moved or renamed since, so this is not where it is.
    /// </summary>
    public string? Root { get; private set; }

    /// <summary>The run that is being recorded, or that refreshes.</summary>
    public required Run Live { get; init; }

    /// <summary>Whether <c>@generate</c> blocks take what they left in the live run, and do not run again.</summary>
    public bool TakesLiveOutputs { get; init; }

    /// <summary>Follows which recorded answers are used.</summary>
    public required LostAnswers Lost { get; init; }

    public bool HasGenerators => blocks > 0;

    /// <summary>Whether a generator has run for it, and so may have made other ids, ports or keys than last time.</summary>
    public bool HasRunGenerator { get; private set; }

    /// <summary>Gives what a record is to hold for a read that it lacks; or null, if that cannot be known.</summary>
    public Func<string, List<string?>?>? FindMissingRead { get; set; }

    /// <summary>The names that <c>--answer</c> could have meant.</summary>
    public HashSet<string> Names { get; } = [];

    /// <summary>The environment variables that holes have read; null stands for a secret.</summary>
    public SortedDictionary<string, string?> Variables { get; } = new(StringComparer.Ordinal);

    /// <summary>
    /// Whether a secret has been read. A stand-in passes none of the tool's own checks, so <c>@fail</c> is passed over from
    /// then on.
    /// </summary>
    public override bool HasStandIns => hasSecrets;

    /// <summary>Whether <c>--answer</c> gives a secret that has been read, which may be a new one.</summary>
    public bool HasGivenSecret { get; private set; }

    // Otherwise a question takes its default.
    private bool CanAsk => Live.Environment.CanAsk && !Live.Options.Agrees;

    /// <summary>
    /// Drops the rules that a replay cannot meet: a file or folder may be gone by now, and a secret's stand-in meets no rule.
    /// </summary>
    private static RuleCheck Relax(RuleCheck check)
    {
        if (check.Rules.Secret)
            return new(new() { Secret = true }, null, "");
        if (check.Rules.Type is ArgumentType.File or ArgumentType.Folder)
            return check with { Rules = check.Rules with { Type = ArgumentType.Text } };
        return check;
    }

    /// <summary>An argument that was recorded as a secret without being marked as one also gets a stand-in.</summary>
    public override RuleCheck RulesFor(RuleCheck check, List<string> words) =>
        words.Exists(word => word.Contains(Generation.StandInMark, StringComparison.Ordinal))
            ? new(Rules.None, null, "")
            : Relax(check);

    /// <summary>The recorded options, matched to the options that the tool has today.</summary>
    public IEnumerable<OptionUse> Uses(Tool tool) =>
        recorded.Options.Select(given =>
        {
            var option = tool.Page.OptionOf(given.Flag)
                ?? throw new SprkException(
                    tool.Page.Unknown(given.Flag, default) with
                    {
                        Message = $"this project was made with {given.Flag}, which the tool '{tool.Name}' no longer has",
                        Hint = $"if it has a new name, change it in {RecordFile.Record}",
                    }
                );
            return new OptionUse(option)
            {
                AssignedWords = [.. option.Head.Arguments.Select((argument, at) => WordsOf(given, option, argument, at))],
            };
        });

    public override Run LiveRun(Run run) => Live;

    /// <summary>The user agreed when the run was recorded.</summary>
    public override void Confirm(Action ask) { }

    public override List<string> SecretWords(string name, List<string> given) => [Secret(name)];

    public override string Generate(Run run, Func<Generators, bool, string> runBlock)
    {
        var outputs = Live.Generators.Outputs;
        var number = blocks++;
        if (TakesLiveOutputs && number < outputs.Count)
            return outputs[number];
        HasRunGenerator = true;
        return runBlock(Live.Generators, true);
    }

    public override bool ReachRecordStep(string root)
    {
        Root = root;
        return false;
    }

    private string Secret(string name)
    {
        // Files are filled in parallel.
        lock (gate)
        {
            hasSecrets = true;
            HasGivenSecret |= answers.ContainsKey(Argument.NameOf(name));
            Names.Add(Argument.NameOf(name));
            return secret(name);
        }
    }

    /// <summary>A variable of the real environment or a <c>.env</c> file, as it was for the recorded run.</summary>
    public override string? Variable(string name, string? today)
    {
        lock (gate)
        {
            var isKnown = recorded.Variables.TryGetValue(name, out var value);
            if (!isKnown)
            {
                if (string.IsNullOrEmpty(today))
                    return today;
                value = LooksSecret(name, today) ? null : today;
            }

            Variables[name] = value;
            return value ?? Secret(FromEnvironment + name);
        }
    }

    public override object? Answer(string name, RuleCheck check, Func<object?> ask)
    {
        Names.Add(name);
        var defaultText = hasSecrets ? string.Join(',', check.Default?.Invoke() ?? []) : "";
        var formerNames = RuleSwitches.FormerNames(check.Rules);
        var isKnown = TryNext(recorded.Answers, name, defaultText, out var text);
        if (!recorded.Answers.ContainsKey(name))
            isKnown = TryFormer(formerNames, usedCounts[(recorded.Answers, name)] - 1, out text);
        var isReplaced = answers.ContainsKey(name);
        var isRecordedAsSecret = isKnown && text is null;
        if (check.Rules.Secret || isRecordedAsSecret || IsAnsweredWithUrlSecret(name))
            return text == "" && !isReplaced ? "" : Secret(name);
        if (isReplaced)
            return ask();
        if (!isKnown)
            return AskNew(name, check, ask);
        if (Relax(check).Try($"the recorded answer to '{name}'", text!, out var value) is not { } problem)
            return value;
        if (!CanAsk)
            throw new SprkException(Codes.NeedsAnswer, problem, check.Rules.Step?.Place ?? default, $"add --answer {name}=VALUE");
        Live.Reporter.Tell($"A new answer is needed, because {problem}.");
        return ask();
    }

    public override string RandomEntry(string key, RandomCall call)
    {
        if (recorded.Random.TryGetValue(key, out var entry))
            return entry;

        // The record may be made before the live run has come to the call.
        return Live.Options.IsRefresh ? RandomValues.NewEntry(call) : Live.Inputs.Recorded.Random.EntryFor(key, call);
    }

    public override string RandomSecret(string name, RandomCall call) => Secret(name);

    private object? AskNew(string name, RuleCheck check, Func<object?> ask)
    {
        if (CanAsk && !hasToldOfOrphans && Lost.DescribeOrphans() is { } orphans)
        {
            Live.Reporter.Tell(orphans);
            hasToldOfOrphans = true;
        }

        var value = ask();
        if (!CanAsk)
            Lost.NoteDefault(name, string.Join(',', Values.Words(value)), check.Rules.Step?.Place ?? default);
        return value;
    }

    // What an answer, a read or an argument with one of these names had. Null stands for a secret.
    private bool TryFormer(List<string> names, int at, out string? value)
    {
        foreach (var name in names)
        {
            var ofArguments = recorded
                .Options.Select(option => option.Arguments.GetValueOrDefault(name, []))
                .Where(words => words is not [])
                .Select(words => words is null ? null : string.Join(',', words));
            var values = recorded.Answers.GetValueOrDefault(name) ?? recorded.Reads.GetValueOrDefault(name) ?? [.. ofArguments];
            if (at >= values.Count || values[at] == RecordedInputs.Failed)
                continue;
            Lost.NoteUsed(name);
            value = values[at];
            return true;
        }

        value = null;
        return false;
    }

    public override string? Read(string name, bool isSecret, Func<string> describe, Func<string?> capture)
    {
        Names.Add(name);
        if (!recorded.Reads.ContainsKey(name) && FindMissingRead?.Invoke(name) is { } found)
            recorded.Reads[name] = found;
        var isKnown = TryNext(recorded.Reads, name, describe(), out var text);
        var isReplaced = answers.ContainsKey(name);
        if (text == RecordedInputs.Failed && !isReplaced)
            return null;
        var isMarkedAsSecret = isSecret && (text != "" || isReplaced);
        var isRecordedAsSecret = isKnown && text is null;
        if (isMarkedAsSecret || isRecordedAsSecret || IsAnsweredWithUrlSecret(name))
            return Secret(name);
        return answers.GetValueOrDefault(name)
            ?? text
            ?? throw new SprkException(
                Codes.NeedsAnswer,
                "a refresh runs no command, and the record does not have what this one gives",
                hint: $"add --answer {name}=VALUE"
            );
    }

    /// <summary>
    /// Blanks each value whose command or default differs under other stand-ins, and so was made from a secret. Returns whether
    /// there was one.
    /// </summary>
    public bool HideDerived(Replay other, RecordedRun inputs)
    {
        var found = false;
        foreach (var (key, source) in sources)
        {
            var isDerived = other.sources.GetValueOrDefault(key, source) != source;
            var table = key.IsRead ? inputs.Reads : inputs.Answers;
            if (!isDerived || table.GetValueOrDefault(key.Name) is not { } values)
                continue;
            if (values.ElementAtOrDefault(key.At) is null or "" or RecordedInputs.Failed)
                continue;
            values[key.At] = null;
            found = true;
        }

        return found;
    }

    /// <summary>Whether a path existed for the recorded run. If the record does not say, what the run made did not.</summary>
    public override bool Exists(string path)
    {
        if (recorded.Found.TryGetValue(Paths.Relative(Folder, path), out var found))
            return found;
        return !WasMadeByRun(path) && Path.Exists(path);
    }

    public override List<string> Look(Lookup lookup, Func<List<string>> look) =>
        recorded.Lookups.GetValueOrDefault(lookup.KeyFrom(Folder)) ?? look();

    public override bool WasMadeByRun(string path)
    {
        if (path == root)
            return root != Folder;
        return recorded.Files.Keys.Any(file => Paths.Holds(root, path) && Paths.Holds(path, Paths.Full(root, file)));
    }

    private static bool LooksSecret(string name, string value) =>
        Patterns.Parse("(?i)TOKEN|SECRET|PASSW|CREDENTIAL|(^|_)(PASS|PASSPHRASE|AUTH|(API)?KEY)(_|$)", default).IsMatch(name)
        || Patterns.Parse(@"(?i)://[^/\s]*:[^/\s]*@|(password|pwd)=", default).IsMatch(value)
        || UrlSecrets.AreIn(value);

    private bool IsAnsweredWithUrlSecret(string name) => answers.TryGetValue(name, out var answer) && UrlSecrets.AreIn(answer);

    private List<string> WordsOf(RecordedOption given, Option option, Argument argument, int at)
    {
        Names.Add(argument.Name);
        var words = RecordedWords(given, option, argument, at);
        if (words is null || IsAnsweredWithUrlSecret(argument.Name))
            return [Secret(argument.Name)];
        if (answers.TryGetValue(argument.Name, out var answer))
            return argument.IsList ? [.. RuleCheck.SplitChoices(answer)] : [answer];
        var isNew = words.Count == 0 && !given.Arguments.ContainsKey(argument.Name);
        if (isNew && option.RulesOf(argument).Ask is null)
            Lost.NoteDefault(argument.Name, option.RulesOf(argument).Default, argument.Place);
        if (words.Count > 0 || argument.IsOptional || option.RulesOf(argument).MayBeMissing)
            return words;
        throw new SprkException(
            Codes.NeedsAnswer,
            $"{option.Flag} now needs {argument.Label}",
            argument.Place,
            $"add --answer {argument.Name}=VALUE"
        );
    }

    // Null stands for a secret.
    private List<string>? RecordedWords(RecordedOption given, Option option, Argument argument, int at)
    {
        var formerNames = RuleSwitches.FormerNames(option.RulesOf(argument));
        var recordedName = formerNames.Prepend(argument.Name).FirstOrDefault(given.Arguments.ContainsKey);
        if (recordedName is null && TryFormer(formerNames, 0, out var text))
        {
            if (text is null)
                return null;
            return argument.IsList ? [.. RuleCheck.SplitChoices(text)] : [text];
        }

        recordedName ??= UnclaimedNameAt(given, option, at);
        if (recordedName is null)
            return [];
        Lost.NoteUsed(recordedName);
        return given.Arguments[recordedName];
    }

    // An argument with a new name takes what the one in its position had, unless another has or had that one's name.
    private static string? UnclaimedNameAt(RecordedOption given, Option option, int at)
    {
        if (at >= given.Arguments.Count)
            return null;
        var name = given.Arguments.GetAt(at).Key;
        bool Claims(Argument other) => other.Name == name || RuleSwitches.FormerNames(option.RulesOf(other)).Contains(name);
        return option.Head.Arguments.Exists(Claims) ? null : name;
    }

    private bool TryNext(OrderedDictionary<string, List<string?>> all, string name, string source, out string? value)
    {
        var at = usedCounts.GetValueOrDefault((all, name));
        usedCounts[(all, name)] = at + 1;
        sources[(all == recorded.Reads, name, at)] = source;
        var isKnown = all.TryGetValue(name, out var values) && at < values.Count;
        value = isKnown ? values![at] : null;
        if (isKnown)
            Lost.NoteUsed(name);
        return isKnown;
    }
}
