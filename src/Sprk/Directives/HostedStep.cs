using Sprk.Diagnostics;
using Sprk.Running;
using Sprk.Syntax;

namespace Sprk.Directives;

/// <summary>A step that a host has added.</summary>
internal sealed class HostedStep(string usage, string summary, Action<ToolTask> call) : Directive(CheckUsage(usage), summary)
{
    public override bool MayReadAnySetting(Step step) => true;

    public override void Perform(Step step, Frame frame) =>
        Calls.Perform(() => call(new ToolTask(frame, frame.CurrentScope.Words(step.Words))));

    private static string CheckUsage(string usage)
    {
        var startsWithName = usage is ['@', var letter, ..] && char.IsLower(letter);
        if (!startsWithName)
            throw new SprkException(Codes.Syntax, $"'{usage}' is not a usage line such as '@name WORD'");
        return usage.TrimEnd();
    }
}
