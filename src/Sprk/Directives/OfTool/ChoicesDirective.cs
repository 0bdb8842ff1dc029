using Sprk.Loading;
using Sprk.Syntax;

namespace Sprk.Directives;

internal sealed class ChoicesDirective() : Directive("@choices SET WORD...", "Declares a set of choices, or adds to one.")
{
    public override Where Where => Where.Tool;

    public override void Declare(Step step, ToolBuilder builder)
    {
        var set = new ChoiceSet(step.Words[0].Plain);
        foreach (var word in step.Words[1..])
            set.Add(word.Plain);
        builder.Tool.Add(set);
    }
}
