using Sprk.Text;

namespace Sprk.Syntax;

[Flags]
internal enum Where
{
    /// <summary>In the first column.</summary>
    Tool = 1,

    /// <summary>Directly under an option, which it describes.</summary>
    Option = 2,

    /// <summary>Under an option or in a block, as something to do.</summary>
    Step = 4,
}

internal enum Block
{
    None,
    Steps,

    /// <summary>Text with holes.</summary>
    Content,

    /// <summary>Content, in place of the rest of the line.</summary>
    TextOrContent,

    /// <summary>Text with no holes.</summary>
    Verbatim,
}

/// <summary>How a directive is written, and what its words stand for. Later stages have hooks for what it does.</summary>
/// <param name="usage">Its line, from which <see cref="Shape"/> is read.</param>
/// <param name="summary">What <c>--explain</c> says of it.</param>
internal abstract class DirectiveSpec(string usage, string summary)
{
    public string Name { get; } = NameIn(usage);

    public string Usage { get; } = usage;

    public string Summary { get; } = summary;

    public Shape Shape => field ??= new(Usage, Switches);

    public virtual Where Where => Where.Step;

    public virtual Block Block => Block.None;

    /// <summary>Whether its block stands for its last word, so that a line which has that word takes no block.</summary>
    public virtual bool HasBlockOnlyForLastWord => false;

    public virtual bool HasHoles => true;

    /// <summary>Whether a backslash at the end of its line makes it go on in the next.</summary>
    public virtual bool MayContinue => false;

    /// <summary>Whether its first word ends its switches, as for a command.</summary>
    public virtual bool HasSwitchesFirst => false;

    /// <summary>The hint for a switch, if it has none at all.</summary>
    public virtual string HintForAnySwitch => "quote the word to pass it as it is";

    /// <summary>How many words may come before its switches end.</summary>
    public virtual int WordsBeforeCommand => 0;

    /// <summary>Whether a word that starts with <c>--</c> is read as a switch, and so is an error if it is none.</summary>
    public virtual bool ReadsSwitches => Shape.HasSwitches;

    protected virtual Traits Traits => Traits.None;

    protected virtual Switch[] Switches => [];

    /// <summary>Whether it has any of these traits.</summary>
    public bool Has(Traits traits) => (Traits & traits) != 0;

    /// <summary>Throws for what is wrong with the line by itself. It runs whenever the tool is loaded.</summary>
    public virtual void Validate(Step step) { }

    /// <summary>The name of the state that it sets, if any.</summary>
    public virtual string? StateSetBy(Step step) => null;

    /// <summary>The type of that state, given the types of the names that it reads.</summary>
    public virtual ValueKind KindOfState(Step step, Func<NameUse, ValueKind> kindOfName) => ValueKind.Text;

    /// <summary>The question that it asks to get that state, if any.</summary>
    public virtual Word? PromptOf(Step step) => null;

    /// <summary>The name that it gives a value within its block, if any.</summary>
    public virtual string? LoopNameOf(Step step) => null;

    /// <summary>The flags of the options that it runs.</summary>
    public virtual List<Word> OptionsRunBy(Step step) => [];

    /// <summary>The flags of the settings that it gives other values within its block.</summary>
    public virtual List<Word> SettingsGivenBy(Step step) => [];

    /// <summary>The pools that it names, which some option should be in.</summary>
    public virtual List<Word> PoolsOf(Step step) => [];

    /// <summary>The name of the template that it adds to, if any.</summary>
    public virtual string? TemplateOf(Step step) => null;

    /// <summary>The script that it runs, if any.</summary>
    public virtual ScriptText? ScriptOf(Step step) => null;

    /// <summary>Whether it hands every setting to code, as a script hands its variables to the programs that it starts.</summary>
    public virtual bool MayReadAnySetting(Step step) => ScriptOf(step) is not null;

    /// <summary>The file or folder beside the Sprkfile whose holes it fills, if any.</summary>
    public virtual StepSource? SourceOf(Step step) => null;

    /// <summary>The file beside the Sprkfile that it takes the user's own settings from, if any.</summary>
    public virtual Word? PrivateFileOf(Step step) => null;

    private static string NameIn(string usage)
    {
        var space = usage.IndexOf(' ');
        return space < 0 ? usage[1..] : usage[1..space];
    }
}
