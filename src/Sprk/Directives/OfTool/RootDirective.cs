using Sprk.Diagnostics;
using Sprk.Loading;
using Sprk.Syntax;

namespace Sprk.Directives;

internal sealed class RootDirective()
    : Directive("@root here|project", "Chooses where the root starts, for a tool's options or for one.")
{
    public override Where Where => Where.Tool | Where.Option;

    public override void Declare(Step step, ToolBuilder builder) => step.Origin.Root = ChoiceOf(step);

    public override void Declare(Step step, Option option) => option.Root = ChoiceOf(step);

    private static RootChoice ChoiceOf(Step step) =>
        step.Words[0].Plain switch
        {
            "here" => RootChoice.Here,
            "project" => RootChoice.Project,
            _ => throw new SprkException(
                Codes.Syntax,
                "@root takes 'here' or 'project'",
                step.Words[0].Place,
                "to work in another folder, use @enter or @in"
            ),
        };
}
