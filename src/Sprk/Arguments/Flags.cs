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
            .SelectMany(option => option.SecondWord is null ? [option.Flag] : new[] { option.Flag, "--" + option.SecondWord })
            .Concat(builtIns.All.Select(Spelling))
            .Distinct();

    /// <summary>The shortest word that reaches a built-in from this tool.</summary>
    public string Spelling(BuiltIn builtIn) =>
        Find(builtIn.Option.Flag)?.BuiltIn == builtIn ? builtIn.Option.Flag : Prefix + builtIn.Word;

    /// <summary>A use, with no words yet, of what a flag means; or null.</summary>
    public OptionUse? Find(string flag)
    {
        if (Tool.Page.OptionOf(flag) is { } option)
            return BuiltInOf(option) is { } shown
                ? new(shown.Option, shown) { Flag = flag, PageLine = option }
                : new(option) { Flag = flag };
        if (Tool.Page.HasModules && FindInModule(flag) is { } ofModule)
            return new(ofModule) { Flag = flag };
        var builtIn = builtIns.FindFlag(flag);
        return builtIn is null ? null : new(builtIn.Option, builtIn) { Flag = flag };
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
        && (builtIns.Find(word) ?? BuiltInOfSecondWord(option)) is { YieldsToPage: false } builtIn
        && !Settings.Contains(option)
        && !SettingReads.InTool(Tool, option)
            ? builtIn
            : null;

    private BuiltIn? BuiltInOfSecondWord(Option option) => option.SecondWord is { } word ? builtIns.Find(word) : null;

    // A module's line for a built-in reaches nothing, so that an untrusted module cannot give "api:t" the meaning of --trust.
    private Option? FindInModule(string flag) =>
        Tool.FindOption(flag) is { Module.Tool: var owner } option && new Flags(owner, builtIns).BuiltInOf(option) is null
            ? option
            : null;
}
