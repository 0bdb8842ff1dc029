using Sprk.Diagnostics;
using Sprk.Running;
using Sprk.Syntax;

namespace Sprk.Directives;

/// <summary>A step whose text is the rest of its line, or else its block.</summary>
internal abstract class MessageStep(string usage, string summary) : Directive(usage, summary)
{
    protected override Switch[] Switches => [FlagSwitch.Raw];

    public override Block Block => Block.TextOrContent;

    public override void Validate(Step step)
    {
        if (step.Rest!.Place.Length > 0 && step.Content!.Place.Length > 0)
            throw new SprkException(
                Codes.Syntax,
                $"@{Name} takes text on its line or a block, not both",
                step.Content.Place,
                "move the text into the block"
            );
    }

    /// <summary>Gives the message, with its last newline; a block whose every line is dropped gives nothing.</summary>
    protected static string FillMessage(Step step, Scope scope) =>
        step.Content!.Place.Length > 0 ? step.Content.Fill(scope) : step.Rest!.Fill(scope) + "\n";

    /// <summary>Gives a function that fills the message when it is printed.</summary>
    protected static Func<string> DeferredMessage(Step step, Scope scope) => () => FillMessage(step, scope);
}
