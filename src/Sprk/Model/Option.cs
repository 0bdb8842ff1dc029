using Sprk.Diagnostics;
using Sprk.Model;
using Sprk.Syntax;
using Sprk.Text;

namespace Sprk;

/// <summary>
/// A process with flags, arguments and a description. With no work it is a setting, or else the built-in that has its word.
/// </summary>
public sealed class Option : Process
{
    private Dictionary<string, Rules>? rules;
    private List<string>? needs;
    private List<string>? sources;
    private List<string>? outputs;

    /// <summary>Makes an option from its line on the page.</summary>
    /// <param name="flags">Its flags and arguments, such as <c>-g, --greet [NAME]</c>.</param>
    /// <param name="description">What it does.</param>
    /// <exception cref="SprkException">The flags are not written as a Sprkfile would have them.</exception>
    public Option(string flags, string description)
        : this(OptionHead.ReadAll(flags), description, 1) { }

    internal Option(OptionHead head, string description, int indent)
        : base(description)
    {
        Head = head;
        Indent = indent;
        Place = head.Place;
        Key = head.Word is null ? "-" + head.Letter : "--" + head.Word;
    }

    /// <summary>The built-in <c>-h, --help</c>.</summary>
    public static Option Help => new("-h, --help", "show the help page");

    /// <summary>The built-in <c>-V, --version</c>.</summary>
    public static Option Version => new("-V, --version", "show the version");

    /// <summary>The built-in <c>-n, --dry-run</c>.</summary>
    public static Option DryRun => new("-n, --dry-run", "show the changes as a diff, and make none");

    /// <summary>The built-in <c>-y, --yes</c>.</summary>
    public static Option Yes => new("-y, --yes", "agree to every confirmation and overwrite");

    /// <summary>The built-in <c>--undo</c>.</summary>
    public static Option Undo => new("--undo", "take back the latest run here");

    /// <summary>The built-in <c>--redo</c>.</summary>
    public static Option Redo => new("--redo", "put back the last run undone or rolled back");

    /// <summary>The built-in <c>--show</c>.</summary>
    public static Option Show => new("--show LEVEL", "set the message level: all, err or off");

    /// <summary>Its letter without the dash, or null.</summary>
    public string? Letter => IsLetterTaken ? null : Head.Letter;

    /// <summary>Its word without the dashes, or null.</summary>
    public string? Word => Head.Word;

    /// <summary>Whether it is kept off the page.</summary>
    public bool Hidden { get; set; }

    /// <summary>Rules for its arguments, by their names as the flags have them.</summary>
    public IDictionary<string, Rules> Rules => rules ??= [];

    /// <summary>The options that run before it: each a flag, and any arguments as a Sprkfile would write them.</summary>
    public IList<string> Needs => needs ??= [];

    /// <summary>Whether its needs run side by side.</summary>
    public bool Parallel { get; set; }

    /// <summary>Globs of the files that it reads. What it queues is skipped while nothing has changed since its last success.</summary>
    public IList<string> Sources => sources ??= [];

    /// <summary>Globs of the files that it makes. It is not skipped if one is changed or missing.</summary>
    public IList<string> Outputs => outputs ??= [];

    /// <summary>Makes it a service, whose last command keeps running, and says when that is ready for what needs it.</summary>
    public Func<ToolTask, ReadyWhen>? Ready { get; set; }

    /// <summary>A call for after it, however it ends. A service has it once it has stopped.</summary>
    public Action<ToolTask>? Tidy { get; set; }

    /// <summary>Whether its root starts at the top of the project or git repository that the user stands in.</summary>
    public bool StartsAtProject
    {
        get => Root == RootChoice.Project;
        set => Root = value ? RootChoice.Project : RootChoice.Here;
    }

    internal OptionHead Head { get; }

    /// <summary>Its words after the first. One that came along with a borrowed option lacks those that the borrower has.</summary>
    internal string[] OtherWords
    {
        get => field ?? Head.OtherWords;
        set;
    }

    internal int Indent { get; }

    internal string Flag => Key!;

    /// <summary>Every flag that reaches it, its own first.</summary>
    internal List<string> Spellings
    {
        get
        {
            List<string> flags = [Flag];
            foreach (var word in OtherWords)
                flags.Add("--" + word);
            if (Letter is not null && Word is not null)
                flags.Add("-" + Letter);
            return flags;
        }
    }

    /// <summary>The directives that describe it rather than run.</summary>
    internal List<Step> Declarations { get; } = [];

    internal List<Need> WrittenNeeds { get; } = [];

    internal List<Need> AllNeeds =>
        needs is null ? WrittenNeeds : [.. WrittenNeeds, .. needs.Select(NeedOf)];

    /// <summary>Whether it came, unseen, with a borrowed option into a tool that has another use for its letter.</summary>
    internal bool IsLetterTaken { get; set; }

    /// <summary>The line that makes it a service.</summary>
    internal Step? ReadyStep { get; set; }

    internal bool IsService => ReadyStep is not null || Ready is not null;

    /// <summary>The globs of its <c>@sources</c> lines.</summary>
    internal List<Word> WrittenSources { get; } = [];

    /// <summary>The globs of its <c>@outputs</c> lines.</summary>
    internal List<Word> WrittenOutputs { get; } = [];

    internal List<Word> AllSources => sources is null ? WrittenSources : [.. WrittenSources, .. sources.Select(GlobOf)];

    internal List<Word> AllOutputs => outputs is null ? WrittenOutputs : [.. WrittenOutputs, .. outputs.Select(GlobOf)];

    /// <summary>The blocks of its <c>@tidy</c> lines.</summary>
    internal List<Process> WrittenTidies { get; } = [];

    internal bool HasTidy => WrittenTidies.Count > 0 || Tidy is not null;

    internal bool HasFileLists =>
        WrittenSources.Count + WrittenOutputs.Count > 0 || sources is { Count: > 0 } || outputs is { Count: > 0 };

    internal bool HasLifetime => IsService || HasFileLists || HasTidy;

    internal RootChoice? Root { get; set; }

    /// <summary>Whether one of its lines could not be read, so that nothing can be said about what it leaves unused.</summary>
    internal bool HasFaults { get; set; }

    internal bool HasWork => Steps.Count + WrittenNeeds.Count > 0 || HasTidy || needs is { Count: > 0 } || HasItems || HasCall;

    /// <summary>Whether giving it starts nothing, and only sets a value for others to read.</summary>
    internal bool IsSetting => !HasWork && Pool is null;

    internal bool HasRules => rules is { Count: > 0 };

    /// <summary>Whether it is only a line, with nothing under it except <c>@hidden</c>.</summary>
    internal bool IsBare => !HasWork && !HasFaults && Pool is null && !HasRules && Declarations.Count <= (Hidden ? 1 : 0);

    /// <summary>Its name under <c>options</c>.</summary>
    internal string Member => (Word ?? Letter!).Replace('-', '_');

    /// <summary>The types that its call takes its arguments in, by their names.</summary>
    internal Dictionary<string, WordType>? WordTypes { get; set; }

    /// <summary>Throws unless it is a setting of this very tool.</summary>
    internal void RequireSetting(Tool tool, SourceRange place)
    {
        if (!IsSetting)
            throw new SprkException(Codes.Syntax, $"{FullKey} has steps, so it is no setting", place, "run it with @do");
        if (tool.OwnerOf(this) != tool)
            throw new SprkException(Codes.Syntax, $"{FullKey} is a module's own setting", place, "pass the value as an argument");
    }

    internal Rules RulesOf(Argument argument) => WordTypes?[argument.Name].AddTo(WrittenRulesOf(argument)) ?? WrittenRulesOf(argument);

    internal Rules WrittenRulesOf(Argument argument)
    {
        foreach (var (name, given) in rules ?? [])
        {
            if (Argument.NameOf(name) == argument.Name)
                return given;
        }

        return Sprk.Rules.None;
    }

    /// <summary>A copy whose public lists are its own, so that changing it leaves this option as it is.</summary>
    internal Option CopyApart()
    {
        var copy = (Option)Copy();
        copy.rules = rules is null ? null : new(rules);
        copy.needs = needs?[..];
        copy.sources = sources?[..];
        copy.outputs = outputs?[..];
        return copy;
    }

    private static Word GlobOf(string glob)
    {
        var place = new SourceRange(new("glob", glob), 0, glob.Length);
        return new(HoleScanner.Scan(glob, place, Delimiters.Default with { Variables = null }));
    }

    private Need NeedOf(string line)
    {
        if (!line.Trim().Contains(' '))
            return new(line, [], Place);
        var splitter = new WordSplitter(new("need", line), 0, line.Length, Delimiters.Default);
        List<Word> words = [];
        while (!splitter.IsAtEnd)
            words.Add(splitter.Read());
        return Need.Of(words);
    }
}
