using Sprk.Diagnostics;
using Sprk.Loading;
using Sprk.Running;
using Sprk.Syntax;

namespace Sprk.Directives;

internal sealed class ShowStep() : Directive("@show all|err|off", "Sets the message level.")
{
    public override Where Where => Where.Tool | Where.Step;

    public override void Validate(Step step)
    {
        if (step.Words[0].Literal is { } level)
            LevelOf(level, step);
    }

    public override void Declare(Step step, ToolBuilder builder) => builder.Tool.Show = LevelOf(step.Words[0].Plain, step);

    public override void Perform(Step step, Frame frame) =>
        frame.Run.Builder.Level = LevelOf(frame.CurrentScope.Text(step.Words[0]), step);

    private static MessageLevel LevelOf(string word, Step step) =>
        MessageLevels.Parse(word)
        ?? throw new SprkException(Codes.Syntax, $"@show takes one of all, err, off, not '{word}'", step.Words[0].Place);
}
