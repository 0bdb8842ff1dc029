using Sprk.Model;

namespace Sprk.Arguments;

/// <summary>What each flag means for one tool: its own options first, then the built-ins.</summary>
internal sealed class Flags(Tool tool, BuiltInTable builtIns)
{
    public const string Prefix = "--sprk-";

    /// <summary>Lines that look like built-ins, but that a template folder turned out to read as settings.</summary>
    public HashSet<Option> Settings { get; } = [];

    public Tool Tool { get; } = tool;

    public BuiltInTable BuiltIns => builtIns;

    /// <summary>Every flag that can be typed, less the <c>--sprk-</c> forms of those that need none.</summary>
    public IEnumerable<string> Known =>
        Tool
            .Page.Options.Where(option => !option.Hidden)
            .SelectMany(option => option.OtherWords.Select(word => "--" + word).Prepend(option.Flag))
            .Concat(builtIns.All.Select(Spelling))
            .Distinct();

    /// <summary>The shortest word that reaches a built-in from this tool.</summary>
    public string Spelling(BuiltIn builtIn) =>
        Find(builtIn.Option.Flag)?.BuiltIn == builtIn ? builtIn.Option.Flag : Prefix + builtIn.Word;

    /// <summary>A use of what a flag means, or null. Its only words so far are those that colons join to the flag.</summary>
    public OptionUse? Find(string flag)
    {
        if (Tool.Page.OptionOf(flag) is { } option)
            return BuiltInOf(option) is { } shown
                ? new(shown.Option, shown) { Flag = flag, PageLine = option }
                : new(option) { Flag = flag };
        if (Tool.Page.HasModules && FindInModule(flag) is { } ofModule)
            return new(ofModule) { Flag = flag };
        if (builtIns.FindFlag(flag) is { } builtIn)
            return new(builtIn.Option, builtIn) { Flag = flag };
        return FindWithJoinedWords(flag);
    }

    /// <summary>A use of the tool's own option that a word or letter names without dashes; or null.</summary>
    public OptionUse? FindBare(string word)
    {
        var use = Find("--" + word);
        if (use is null && word.Length == 1)
            use = Find("-" + word);
        if (use is not { BuiltIn: null })
            return null;
        use.IsBareWord = true;
        return use;
    }

    /// <summary>The built-in that a line of the page stands for, or null when it is the tool's own.</summary>
    public BuiltIn? BuiltInOf(Option option) =>
        option is { Word: { } word, IsBare: true }
        && (builtIns.Find(word) ?? BuiltInOfOtherWord(option)) is { YieldsToPage: false } builtIn
        && !Settings.Contains(option)
        && !SettingReads.InTool(Tool, option)
            ? builtIn
            : null;

    private BuiltIn? BuiltInOfOtherWord(Option option)
    {
        foreach (var word in option.OtherWords)
        {
            if (builtIns.Find(word) is { } builtIn)
                return builtIn;
        }

        return null;
    }

    // The longest word wins, so that --deploy:web:<stage> comes before --deploy:<app>.
    private OptionUse? FindWithJoinedWords(string flag)
    {
        for (var colon = flag.LastIndexOf(':'); colon > 0; colon = flag.LastIndexOf(':', colon - 1))
        {
            var start = flag[..colon];
            if (Tool.FindOption(start) is not { Head.Arguments: [{ IsJoined: true }, ..] })
                continue;
            if (Find(start) is not { BuiltIn: null } use)
                continue;
            var joinedCount = use.Arguments.FindAll(argument => argument.IsJoined).Count;

            // A colon with nothing after it gives no word, so that "release:$UNSET" lacks its argument.
            var words = flag[(colon + 1)..].Split(':', joinedCount);
            use.Words.AddRange(words.TakeWhile(word => word.Length > 0));
            return use;
        }

        return null;
    }

    // A module's line for a built-in reaches nothing, so that an untrusted module cannot give "api:t" the meaning of --trust.
    private Option? FindInModule(string flag) =>
        Tool.FindOption(flag) is { Module.Tool: var owner } option && new Flags(owner, builtIns).BuiltInOf(option) is null
            ? option
            : null;
}
