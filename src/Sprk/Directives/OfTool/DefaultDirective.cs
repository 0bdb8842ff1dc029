using Sprk.Diagnostics;
using Sprk.Loading;
using Sprk.Syntax;

namespace Sprk.Directives;

internal sealed class DefaultDirective()
    : Directive("@default --word [WORD...]", "Runs that option, in place of the page, when the command line asks for no work.")
{
    protected override Traits Traits => Traits.YieldsToHost;

    public override Where Where => Where.Tool;

    public override void Validate(Step step)
    {
        RequireFlags(step.Words.Take(1));
        if (step.Words.Find(word => word.Text.HasHoles) is { } filled)
            throw new SprkException(
                Codes.Syntax,
                "a hole cannot stand here",
                filled.Place,
                "give the argument a default with @arg, which may have holes"
            );
    }

    public override void Declare(Step step, ToolBuilder builder)
    {
        if (builder.Tool.DefaultCommand is { } earlier && earlier.Origin == step.Origin)
            throw new SprkException(
                Codes.Syntax,
                $"this tool has a @default already, on line {earlier.Place.Line}",
                step.Place,
                "name all the options on one line"
            );
        builder.Tool.DefaultCommand = new(step.Words, step.Place, step.Origin);
    }
}
