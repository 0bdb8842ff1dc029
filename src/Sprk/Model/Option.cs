using Sprk.Model;
using Sprk.Syntax;

namespace Sprk;

/// <summary>
/// A process with flags, arguments and a description. With no work it is a setting, or else the built-in that has its word.
/// </summary>
public sealed class Option : Process
{
    private Dictionary<string, Rules>? rules;
    private List<string>? needs;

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

    /// <summary>The flags of the options that run before it.</summary>
    public IList<string> Needs => needs ??= [];

    internal OptionHead Head { get; }

    internal string? SecondWord => IsSecondWordTaken ? null : Head.SecondWord;

    internal int Indent { get; }

    internal string Flag => Key!;

    /// <summary>The directives that describe it rather than run.</summary>
    internal List<Step> Declarations { get; } = [];

    internal List<Need> WrittenNeeds { get; } = [];

    internal List<Need> AllNeeds =>
        needs is null ? WrittenNeeds : [.. WrittenNeeds, .. Needs.Select(flag => new Need(flag, [], Place))];

    /// <summary>Whether it came, unseen, with a borrowed option into a tool that has another use for its letter.</summary>
    internal bool IsLetterTaken { get; set; }

    /// <summary>As <see cref="IsLetterTaken"/>, for its second word.</summary>
    internal bool IsSecondWordTaken { get; set; }

    /// <summary>Whether its needs run side by side.</summary>
    internal bool IsParallel { get; set; }

    /// <summary>The line that makes it a service.</summary>
    internal Step? ReadyStep { get; set; }

    internal bool IsService => ReadyStep is not null;

    /// <summary>The globs of its <c>@sources</c> lines.</summary>
    internal List<Word> Sources { get; } = [];

    /// <summary>The globs of its <c>@outputs</c> lines.</summary>
    internal List<Word> Outputs { get; } = [];

    /// <summary>What runs after it, however it ends.</summary>
    internal List<Process> Tidy { get; set; } = [];

    internal bool HasFileLists => Sources.Count + Outputs.Count > 0;

    internal bool HasLifetime => IsService || HasFileLists || Tidy.Count > 0;

    internal RootChoice? Root { get; set; }

    /// <summary>Whether one of its lines could not be read, so that nothing can be said about what it leaves unused.</summary>
    internal bool HasFaults { get; set; }

    internal bool HasWork => Steps.Count + WrittenNeeds.Count + Tidy.Count > 0 || needs is { Count: > 0 } || HasItems || HasCall;

    /// <summary>Whether giving it starts nothing, and only sets a value for others to read.</summary>
    internal bool IsSetting => !HasWork && Pool is null;

    internal bool HasRules => rules is { Count: > 0 };

    /// <summary>Whether it is only a line, with nothing under it except <c>@hidden</c>.</summary>
    internal bool IsBare => !HasWork && !HasFaults && Pool is null && !HasRules && Declarations.Count <= (Hidden ? 1 : 0);

    /// <summary>Its name under <c>options</c>.</summary>
    internal string Member => (Word ?? Letter!).Replace('-', '_');

    /// <summary>The types that its call takes its arguments in, by their names.</summary>
    internal Dictionary<string, WordType>? WordTypes { get; set; }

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
}
