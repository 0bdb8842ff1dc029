using Sprk.Checking;
using Sprk.Diagnostics;
using Sprk.Loading;
using Sprk.Running;
using Sprk.Syntax;
using Sprk.Text;

namespace Sprk.Directives;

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

/// <summary>The one declaration of a directive: how it is written, what is checked, and what it does.</summary>
/// <param name="usage">Its line, from which <see cref="Shape"/> is read.</param>
/// <param name="summary">What <c>--explain</c> says of it.</param>
/// <param name="switches">Its switches, as <c>--flag --name=VALUE</c>.</param>
internal abstract class Directive(string usage, string summary, string switches = "")
{
    public string Name { get; } = usage[1..(usage.IndexOf(' ') is > 0 and var end ? end : usage.Length)];

    public string Usage { get; } = usage;

    public string Summary { get; } = summary;

    public Shape Shape => field ??= new(Usage, switches);

    public virtual Where Where => Where.Step;

    public virtual Block Block => Block.None;

    public virtual bool HasHoles => true;

    /// <summary>Whether its first word ends its switches, as for a command.</summary>
    public virtual bool HasSwitchesFirst => false;

    /// <summary>How many words may come before its switches end.</summary>
    public virtual int WordsBeforeCommand => 0;

    /// <summary>Whether a word that starts with <c>--</c> is read as a switch, and so is an error if it is none.</summary>
    public virtual bool ReadsSwitches => Shape.HasSwitches;

    /// <summary>Whether it queues a change to files.</summary>
    public virtual bool ChangesFiles => false;

    /// <summary>Whether it sets environment variables.</summary>
    public virtual bool SetsEnvironment => false;

    /// <summary>Whether it queues a command.</summary>
    public virtual bool RunsCommand => false;

    /// <summary>Throws for what is wrong with the line by itself. It runs whenever the tool is loaded.</summary>
    public virtual void Validate(Step step) { }

    /// <summary>Acts on the tool, from the first column.</summary>
    public virtual void Declare(Step step, ToolBuilder builder) { }

    /// <summary>Acts on the option that it describes.</summary>
    public virtual void Declare(Step step, Option option) { }

    /// <summary>Finds what is wrong with it in its tool, beyond the names in its holes.</summary>
    public virtual void Check(Step step, Checker checker) => checker.Steps(step.Block);

    public virtual void Perform(Step step, Frame frame) { }

    /// <summary>The name of the state that it sets, if any.</summary>
    public virtual string? StateSetBy(Step step) => null;

    /// <summary>The script that it runs, if any.</summary>
    public virtual ScriptText? ScriptOf(Step step) => null;

    /// <summary>The word that names a file or folder beside the Sprkfile, if any.</summary>
    public virtual Word? SourceOf(Step step) => step["--from"];

    protected static int NumberOf(Word word) =>
        int.TryParse(word.Plain, NumberStyles.AllowLeadingSign, null, out var number)
            ? number
            : throw new SprkException(Codes.Syntax, $"'{word.Plain}' is not a whole number", word.Place);

    protected static void NeedFlags(IEnumerable<Word> words)
    {
        if (words.FirstOrDefault(word => !word.IsFlag) is { } word)
            throw new SprkException(
                Codes.Syntax,
                "an option is needed here",
                word.Place,
                $"write --{word.Place.Text.TrimStart('-')}"
            );
    }

    protected static void NeedPlain(IEnumerable<Word> words)
    {
        foreach (var word in words.Where(word => word.Plain.Length == 0))
            throw new SprkException(Codes.Syntax, "this word cannot be empty", word.Place);
    }
}
