using Sprk.Diagnostics;
using Sprk.Running;
using Sprk.Syntax;

namespace Sprk.Directives;

/// <summary>A step that a host has added.</summary>
internal sealed class HostedStep(string usage, string summary, Action<ToolTask> call)
    : Directive(
        usage is ['@', var letter, ..] && char.IsLower(letter)
            ? usage.TrimEnd()
            : throw new SprkException(Codes.Syntax, $"'{usage}' is not a usage line such as '@name WORD'"),
        summary
    )
{
    public override void Perform(Step step, Frame frame) => Calls.Perform(() => call(new(frame, frame.CurrentScope.Words(step.Words))));
}
