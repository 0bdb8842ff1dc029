using Sprk.Arguments;
using Sprk.Diagnostics;
using Sprk.Files;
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

    private readonly Dictionary<(object, string), int> taken = [];
    private readonly Dictionary<(bool IsRead, string Name, int At), string> sources = [];
    private readonly Lock gate = new();
    private bool hasSecrets;

    public override string Folder { get; } = Paths.Full(root, recorded.Start);

    public override DateTimeOffset Now => recorded.Date;

    public override string FixedRoot => Folder;

    /// <summary>
    /// The root at the <c>@record</c> step. The project may have been moved or renamed since, so this is not where it is.
    /// </summary>
    public string? Root { get; private set; }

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

    /// <summary>What was on disk then need not be now, and a stand-in for a secret meets no rule.</summary>
    private static RuleCheck Relax(RuleCheck check) =>
        check.Rules.Secret ? new(new() { Secret = true }, null, "")
        : check.Rules.Type is ArgumentType.File or ArgumentType.Folder
            ? check with
            {
                Rules = check.Rules with { Type = ArgumentType.Text },
            }
        : check;

    /// <summary>An argument that was recorded as a secret without being marked as one also gets a stand-in.</summary>
    public override RuleCheck RulesFor(RuleCheck check, List<string> words) =>
        words.Exists(word => word.Contains(Generation.StandInMark, StringComparison.Ordinal))
            ? new(Rules.None, null, "")
            : Relax(check);

    /// <summary>The recorded options as uses of today's.</summary>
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

    /// <summary>The user agreed when the run was recorded.</summary>
    public override void Confirm(Action ask) { }

    public override List<string> SecretWords(string name, List<string> given) => [Secret(name)];

    public override bool ReachRecordStep(string root)
    {
        Root = root;
        return false;
    }

    private string Secret(string name)
    {
        // Files are filled on all cores.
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
            if (!isKnown && string.IsNullOrEmpty(today))
                return today;
            return (
                Variables[name] =
                    isKnown ? value
                    : LooksSecret(name, today!) ? null
                    : today
            ) ?? Secret(FromEnvironment + name);
        }
    }

    public override object? Answer(string name, RuleCheck check, Func<object?> ask)
    {
        Names.Add(name);
        var isKnown = TryNext(
            recorded.Answers,
            name,
            hasSecrets ? string.Join(',', check.Default?.Invoke() ?? []) : "",
            out var text
        );
        if (check.Rules.Secret || (isKnown && text is null) || IsAnsweredWithUrlSecret(name))
            return text == "" && !answers.ContainsKey(name) ? "" : Secret(name);
        return isKnown && !answers.ContainsKey(name) && Relax(check).Try(name, text!, out var value) is null ? value : ask();
    }

    public override string? Read(string name, bool isSecret, Func<string> describe, Func<string?> capture)
    {
        Names.Add(name);
        var isKnown = TryNext(recorded.Reads, name, describe(), out var text);
        if (text == RecordedInputs.Failed && !answers.ContainsKey(name))
            return null;
        var isMarked = isSecret && (text != "" || answers.ContainsKey(name));
        return isMarked || (isKnown && text is null) || IsAnsweredWithUrlSecret(name)
            ? Secret(name)
            : answers.GetValueOrDefault(name)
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
        foreach (
            var ((isRead, name, at), _) in sources.Where(pair =>
                other.sources.GetValueOrDefault(pair.Key, pair.Value) != pair.Value
            )
        )
        {
            if (
                (isRead ? inputs.Reads : inputs.Answers).GetValueOrDefault(name) is { } values
                && values.ElementAtOrDefault(at) is not (null or "" or RecordedInputs.Failed)
            )
                (values[at], found) = (null, true);
        }

        return found;
    }

    /// <summary>What was on disk then. Where the record does not say, what the run itself made was not there yet.</summary>
    public override bool Exists(string path)
    {
        if (recorded.Found.TryGetValue(Paths.Relative(Folder, path), out var found))
            return found;
        var isOwn =
            path == root
                ? root != Folder
                : recorded.Files.Keys.Any(file => Paths.Holds(root, path) && Paths.Holds(path, Paths.Full(root, file)));
        return !isOwn && Path.Exists(path);
    }

    private static bool LooksSecret(string name, string value) =>
        Patterns.Parse("(?i)TOKEN|SECRET|PASSW|CREDENTIAL|(^|_)(PASS|PASSPHRASE|AUTH|(API)?KEY)(_|$)", default).IsMatch(name)
        || Patterns.Parse(@"(?i)://[^/\s]*:[^/\s]*@|(password|pwd)=", default).IsMatch(value)
        || UrlSecrets.AreIn(value);

    private bool IsAnsweredWithUrlSecret(string name) => answers.TryGetValue(name, out var answer) && UrlSecrets.AreIn(answer);

    private List<string> WordsOf(RecordedOption given, Option option, Argument argument, int at)
    {
        Names.Add(argument.Name);

        // An argument with a new name takes what the one in its position had.
        var isRenamed =
            at < given.Arguments.Count && !option.Head.Arguments.Exists(other => other.Name == given.Arguments.GetAt(at).Key);
        var words =
            given.Arguments.TryGetValue(argument.Name, out var own) ? own
            : isRenamed ? given.Arguments.GetAt(at).Value
            : [];
        if (words is null || IsAnsweredWithUrlSecret(argument.Name))
            return [Secret(argument.Name)];
        if (answers.TryGetValue(argument.Name, out var answer))
            return argument.IsList ? [.. RuleCheck.SplitChoices(answer)] : [answer];
        return words.Count > 0 || argument.IsOptional || option.RulesOf(argument).MayBeMissing
            ? words
            : throw new SprkException(
                Codes.NeedsAnswer,
                $"{option.Flag} now needs {argument.Label}",
                argument.Place,
                $"add --answer {argument.Name}=VALUE"
            );
    }

    private bool TryNext(OrderedDictionary<string, List<string?>> all, string name, string source, out string? value)
    {
        var at = taken.GetValueOrDefault((all, name));
        taken[(all, name)] = at + 1;
        sources[(all == recorded.Reads, name, at)] = source;
        var isKnown = all.TryGetValue(name, out var values) && at < values.Count;
        value = isKnown ? values![at] : null;
        return isKnown;
    }
}
