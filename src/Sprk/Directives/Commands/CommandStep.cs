using Sprk.Diagnostics;
using Sprk.Running;
using Sprk.Syntax;

namespace Sprk.Directives;

/// <summary>A step that runs a program or a script.</summary>
internal abstract class CommandStep(string usage, string summary) : Directive(usage, summary)
{
    protected static readonly FlagSwitch MayFail = new("--may-fail");
    protected static readonly ValueSwitch Changes = new("--changes", "PATH");
    private static readonly FlagSwitch NoExitMessage = new("--no-exit-message");

    protected override Switch[] Switches => [MayFail, Changes, NoExitMessage];

    protected override Traits Traits => Traits.RunsCommand;

    public override bool MayContinue => true;

    protected static Command CommandOf(Step step, List<Word> words, Frame frame)
    {
        List<Target> changed = [];
        foreach (var word in step.All(Changes))
            changed.AddRange(Target.Each(word, frame.CurrentScope));
        return Command.Of(words, frame) with
        {
            MayFail = step.Has(MayFail),
            FailsQuietly = step.Has(NoExitMessage),
            Changes = changed,
        };
    }

    protected static void RefuseShellSyntax(List<Word> words, string directive)
    {
        var shellSyntax = LeadingAssignment(words[0]) ?? words.Find(word => word.ShellSyntax is not null)?.ShellSyntax;
        if (shellSyntax is { } syntax)
            throw new SprkException(
                Codes.ShellSyntax,
                $"'{syntax.Text}' is shell syntax, and @{directive} has no shell",
                syntax,
                "use @sh for a shell line, or quote the word to pass it as it is"
            );
    }

    /// <summary>The <c>NAME=</c> at the start of a word that a shell would read as setting a variable.</summary>
    private static SourceRange? LeadingAssignment(Word word)
    {
        var text = word.Place.Text;
        var sign = text.IndexOf('=');
        var startsWithName = sign > 0 && text[..sign].All(c => char.IsAsciiLetterOrDigit(c) || c == '_');
        if (!startsWithName)
            return null;
        return word.Place.Slice(0, sign + 1);
    }
}
