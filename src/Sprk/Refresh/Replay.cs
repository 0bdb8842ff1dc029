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

    // A loop reaches a question or read several times, and the record has a value for each.
    private readonly Dictionary<(bool IsRead, string Name), int> timesReached = [];

    // The command behind each read, and the default of each question.
    private readonly Dictionary<(bool IsRead, string Name, int At), string> sources = [];
    private readonly Lock gate = new();
    private bool hasSecrets;
    private bool hasToldOfOrphans;
    private int generateBlocks;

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

    public bool HasGenerators => generateBlocks > 0;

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
        words.Exists(word => word.Contains(StandIns.Mark, StringComparison.Ordinal))
            ? new(Rules.None, null, "")
            : Relax(check);

    public override Run LiveRun(Run run) => Live;

    /// <summary>The user agreed when the run was recorded.</summary>
    public override void Confirm(Action ask) { }

    public override List<string> SecretWords(string name, List<string> given) => [Secret(name)];

    public override string Generate(Run run, Func<Generators, bool, string> runBlock)
    {
        var outputs = Live.Generators.Outputs;
        var number = generateBlocks++;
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

    /// <summary>A secret or its stand-in, by name.</summary>
    public string Secret(string name)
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
        var index = NextIndex(isRead: false, name, defaultText);
        var isKnown = recorded.Answers.ContainsKey(name)
            ? TryRecorded(recorded.Answers, name, index, out var text)
            : TryFormer(RuleSwitches.FormerNames(check.Rules), index, out text);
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

    /// <summary>Finds what an answer, a read or an argument with one of these names had. Null stands for a secret.</summary>
    public bool TryFormer(List<string> names, int at, out string? value)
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
        var index = NextIndex(isRead: true, name, describe());
        var isKnown = TryRecorded(recorded.Reads, name, index, out var text);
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

    public bool IsAnsweredWithUrlSecret(string name) => answers.TryGetValue(name, out var answer) && UrlSecrets.AreIn(answer);

    /// <summary>Notes that a question or read is reached, and returns how often it was reached before.</summary>
    private int NextIndex(bool isRead, string name, string source)
    {
        var index = timesReached.GetValueOrDefault((isRead, name));
        timesReached[(isRead, name)] = index + 1;
        sources[(isRead, name, index)] = source;
        return index;
    }

    private bool TryRecorded(OrderedDictionary<string, List<string?>> table, string name, int index, out string? value)
    {
        value = null;
        if (!table.TryGetValue(name, out var values) || index >= values.Count)
            return false;
        Lost.NoteUsed(name);
        value = values[index];
        return true;
    }
}
