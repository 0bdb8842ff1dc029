using Sprk.Diagnostics;
using Sprk.Syntax;

namespace Sprk.Arguments;

/// <summary>
/// The words of a command line as uses of options. Reading never throws: the first thing wrong is kept as a fault.
/// </summary>
internal sealed class CommandLine
{
    public const string HelpWord = "help";

    private readonly Flags flags;

    public CommandLine(List<string> words, Flags flags)
    {
        this.flags = flags;
        Modules = flags.Tool.Page.HasModules ? new(flags) : null;
        foreach (var word in words)
            Read(word);
        foreach (var use in Uses)
        {
            if (use.ArityError() is { } problem)
                Refuse(problem, HintFor(use));
        }

        Options = ReadOptions();
        SettleRefreshOptions();
        Fault = Modules?.Fault ?? Fault ?? Modules?.LoneModuleFault(Request);
        if (Actions.Find(use => use.BuiltIn?.StandsAlone == true) is { } alone && Actions.Find(use => use != alone) is { } other)
            Refuse($"{alone.Flag} does not go with {other.Flag}", "run them one after the other");
        if (Options.Adopts && Uses.Find(IsOtherWork) is { } unadopted)
            Refuse($"--adopt does not go with {unadopted.Flag}", "give it beside the options that would make the project");
        if (Options.Watches && Actions.Find(use => use.BuiltIn is not null) is { } unwatched)
            Refuse($"--watch does not go with {unwatched.Flag}", "it runs only the tool's own options again");
    }

    public List<OptionUse> Uses { get; } = [];

    public RunOptions Options { get; }

    /// <summary>What the words say about modules; null if the tool has none.</summary>
    public ModuleWords? Modules { get; }

    public RunRequest Request => new(Uses, Options);

    public List<OptionUse> Actions => Request.Actions;

    public Fault? Fault { get; private set; }

    /// <summary>The word that stands where the first option should, if that is what <see cref="Fault"/> is about.</summary>
    public string? UnknownFirstWord { get; private set; }

    /// <summary>The built-in that needs its prefix here and was typed without it, if that is the fault.</summary>
    public BuiltIn? UnprefixedBuiltIn { get; private set; }

    /// <summary>Whether every further word would be an argument, because of <c>--</c> or a list that takes the rest.</summary>
    public bool IsPastFlags { get; private set; }

    /// <summary>Whether the next word, if it is no flag, could name one of the tool's own options.</summary>
    public bool TakesBareWord => !IsPastFlags && Uses is [] or [.., { IsFull: true, BuiltIn: null or { StandsAlone: false } }];

    /// <summary>Whether the next word could be <c>help</c> or another bare built-in, since no work has been named yet.</summary>
    public bool TakesBareBuiltIn => TakesBareWord && Actions.Count == 0 && !Has(BuiltInKind.Help);

    /// <summary>Whether help was asked for with the bare word, after which a mistake is not passed over.</summary>
    public bool HasHelpWord { get; private set; }

    /// <summary>The option whose own help is wanted; null for the page.</summary>
    public OptionUse? HelpTopic
    {
        get
        {
            if (HasHelpWord)
                return Uses.Find(use => use.BuiltIn is null || use.IsBareWord);
            var uses = Uses.FindAll(use => use.BuiltIn?.Kind != BuiltInKind.Json);
            var at = uses.FindIndex(use => use.BuiltIn?.Kind == BuiltInKind.Help);
            return at > 0 && uses[at - 1].IsBareWord ? uses[at - 1] : null;
        }
    }

    public bool Has(BuiltInKind kind) => Uses.Exists(use => use.BuiltIn?.Kind == kind);

    /// <summary>Gives the fault a hint that takes more than the words to work out.</summary>
    public void ReplaceHint(string hint) => Fault = new(Codes.Usage, Fault!.Message, default, hint);

    private static bool IsOtherWork(OptionUse use) =>
        use.BuiltIn is { Kind: not BuiltInKind.Adopt } builtIn && (use.Process.HasCall || builtIn.Kind == BuiltInKind.Watch);

    private static bool HasReachedRest(OptionUse use) =>
        use.Arguments is [.., var list] && use.Option.RulesOf(list).Rest && use.Words.Count >= use.Arguments.Count - 1;

    private static bool IsNegativeNumber(string word) =>
        word is ['-', (>= '0' and <= '9') or '.', ..] && double.TryParse(word, CultureInfo.InvariantCulture, out _);

    private string? ValueOf(BuiltInKind kind) =>
        Uses.FindLast(use => use.BuiltIn?.Kind == kind) is { Words: [var word, ..] } ? word : null;

    private RunOptions ReadOptions() =>
        new()
        {
            WantsHelp = Has(BuiltInKind.Help),
            IsDryRun = Has(BuiltInKind.DryRun),
            Agrees = Has(BuiltInKind.Yes) || Has(BuiltInKind.Force),
            IsForced = Has(BuiltInKind.Force),
            KeepsChangesOnFailure = Has(BuiltInKind.NoRollback),
            Watches = Has(BuiltInKind.Watch),
            PrintsJson = Has(BuiltInKind.Json),
            IsStrict = Has(BuiltInKind.Strict),
            ChecksRefresh = Has(BuiltInKind.Refresh) && Has(BuiltInKind.Check),
            Restored = ReadRestored(),
            IsRefresh = Has(BuiltInKind.Refresh),
            Adopts = Has(BuiltInKind.Adopt),
            AsksToTrust = Has(BuiltInKind.Trust),
            GivesTrust = Uses.Exists(use => use is { BuiltIn.Kind: BuiltInKind.Trust, Flag: "--trust" or Flags.Prefix + "trust" }),
            Into = ValueOf(BuiltInKind.Into),
            Answers = ReadAnswers(),
            Show = ReadLevel(),
            Jobs = ReadJobs(),
            RunsAlways = Has(BuiltInKind.Always),
        };

    private Dictionary<string, string> ReadAnswers()
    {
        Dictionary<string, string> answers = [];
        foreach (var use in Uses.FindAll(use => use is { BuiltIn.Kind: BuiltInKind.Answer, Words: [_] }))
        {
            if (use.Words[0].Split('=', 2) is [{ Length: > 0 } name, var value])
                answers[Argument.NameOf(name)] = value;
            else
                Refuse("--answer takes NAME=VALUE");
        }

        return answers;
    }

    private List<string> ReadRestored()
    {
        List<string> paths = [];
        foreach (var use in Uses.FindAll(use => use.BuiltIn?.Kind == BuiltInKind.Restore))
            paths.AddRange(use.Words);
        return paths;
    }

    // Beside --refresh, --check has no work of its own.
    private void SettleRefreshOptions()
    {
        if (Options.Restored.Count > 0 && !Options.IsRefresh)
            Refuse("--restore goes only with --refresh");
        if (Options.Restored.Contains(""))
            Refuse("--restore takes a path, and this one is empty");
        if (!Options.ChecksRefresh)
            return;
        if (Options.Restored.Count > 0)
            Refuse("--restore does not go with --check", "--dry-run shows what it would bring back");
        if (ValueOf(BuiltInKind.Check) is not null)
            Refuse("--check takes no files beside --refresh");
        Uses.RemoveAll(use => use.BuiltIn?.Kind == BuiltInKind.Check);
    }

    private int? ReadJobs()
    {
        if (ValueOf(BuiltInKind.Jobs) is not { } word)
            return null;
        if (int.TryParse(word, NumberStyles.None, null, out var jobs) && jobs > 0)
            return jobs;
        Refuse($"--jobs takes a whole number of 1 or more, not '{word}'");
        return null;
    }

    private MessageLevel? ReadLevel()
    {
        if (ValueOf(BuiltInKind.Show) is not { } word)
            return null;
        var level = MessageLevels.Parse(word);
        if (level is null)
            Refuse($"--show takes one of all, err, off, not '{word}'");
        return level;
    }

    private string HintFor(OptionUse miscounted)
    {
        var surplus = miscounted.IsFull ? miscounted.Words.Skip(miscounted.Arguments.Count).FirstOrDefault() : null;
        var mayBeSecret = miscounted.Arguments.Exists(argument => miscounted.Option.RulesOf(argument).Secret);
        var suggestion = surplus is null || mayBeSecret || flags.FindBare(surplus) is not null ? null : SuggestionFor(surplus);
        var usage = $"usage: {(miscounted.PageLine ?? miscounted.Option).Head.Place.Text}";
        var mayBeSplit = surplus is not null && miscounted.Arguments.Count > 0;
        return suggestion ?? (mayBeSplit ? $"{usage}; put quotes around a value that has spaces" : usage);
    }

    private string? SuggestionFor(string bareWord)
    {
        if (flags.Find("--" + bareWord) is not null)
            return $"did you mean '--{bareWord}'?";
        var ownWords = flags
            .Tool.Page.Options.Where(option => !option.Hidden && flags.BuiltInOf(option) is null)
            .SelectMany(option => option.OtherWords.Prepend(option.Word))
            .OfType<string>();
        return Suggestion.For(bareWord, ownWords);
    }

    private void Read(string word)
    {
        var last = Uses.Count > 0 ? Uses[^1] : null;
        if (!IsPastFlags && word == "--")
        {
            // After the first word of a list that takes the rest, "--" is one more word for the command.
            IsPastFlags = true;
            return;
        }

        if (last is not null && HasReachedRest(last))
            IsPastFlags = true;

        // "-1" is a number where an argument is due, or where no option has that digit for its letter.
        var isNumber = IsNegativeNumber(word) && (last is { IsFull: false } || flags.Find(word[..2]) is null);
        var isFlag = !IsPastFlags && word is ['-', _, ..] && !isNumber;
        if (Modules is not null && (isFlag || TakesBareWord))
        {
            if (Modules.Qualify(word, Uses) is not { } qualified)
                return;
            word = qualified;
        }

        if (isFlag)
            ReadFlags(word);
        else if (TakesBareWord)
            ReadBareWord(word);
        else if (last is not null)
            last.Words.Add(word);
        else
            RefuseWord(word);
    }

    private void ReadBareWord(string word)
    {
        if (flags.FindBare(word) is { } own)
        {
            Uses.Add(own);
        }
        else if (word == HelpWord && TakesBareBuiltIn && flags.Find(Flags.Prefix + HelpWord) is { } help)
        {
            HasHelpWord = true;
            Uses.Add(new(help.Process, help.BuiltIn));
        }
        else if (HasHelpWord && flags.Find("--" + word) is { } builtInTopic)
        {
            builtInTopic.IsBareWord = true;
            Uses.Add(builtInTopic);
        }
        else if (TakesBareBuiltIn && BareBuiltIns.Find(word, flags) is { } builtIn)
        {
            Uses.Add(builtIn);
        }
        else if (Actions.Count > 0)
        {
            // It is reported as one word too many for the option before it.
            Uses[^1].Words.Add(word);
        }
        else
        {
            if (Fault is null && Modules?.Fault is null)
                UnknownFirstWord = word;
            RefuseWord(word);
        }
    }

    private void ReadFlags(string word)
    {
        var sign = word.IndexOf('=');
        var name = sign > 1 ? word[..sign] : word;
        var value = sign > 1 ? word[(sign + 1)..] : null;
        var isBundle = name[1] != '-' && name.Length > 2;
        foreach (var flag in isBundle ? Array.ConvertAll(name[1..].ToCharArray(), letter => $"-{letter}") : [name])
        {
            if (flags.Find(flag) is { } use)
            {
                Uses.Add(use);
                continue;
            }

            if (Fault is null && Modules?.Fault is null)
                UnprefixedBuiltIn = flags.Find(Flags.Prefix + flag[2..])?.BuiltIn;
            string? hint = null;
            if (flag.Length > 2 || isBundle)
                hint = Suggestion.For(isBundle ? "-" + name : name, flags.Known);
            Refuse(
                $"unknown option '{flag}'{(isBundle && hint is not null ? $" in '{name}'" : "")}",
                hint ?? "--help shows the options"
            );
            return;
        }

        if (value is not null)
            Uses[^1].Words.Add(value);
    }

    private void RefuseWord(string word)
    {
        var startsWithOddDash = word.Length > 1 && Typography.IsDash(word[0]);
        var hint = startsWithOddDash ? Typography.ErrorFor(word[0], default).Fault.Message : SuggestionFor(word);
        if (hint is null && TakesBareBuiltIn)
            hint = Suggestion.For(word, Array.FindAll(BareBuiltIns.Words, bare => BareBuiltIns.Find(bare, flags) is not null));
        var reason = HasHelpWord ? "" : ", and no flag before it takes an argument";
        Refuse($"'{word}' is not an option of this tool{reason}", hint ?? "--help shows the options");
    }

    private void Refuse(string message, string? hint = null) => Fault ??= new(Codes.Usage, message, default, hint);
}
