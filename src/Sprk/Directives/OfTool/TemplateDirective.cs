using Sprk.Diagnostics;
using Sprk.Loading;
using Sprk.Syntax;
using Sprk.Text;

namespace Sprk.Directives;

internal sealed class TemplateDirective()
    : Directive(
        "@template NAME [LIST...] [--core LIST...] [--last]",
        "Runs its block once, after the tasks, with the lists that they added to."
    )
{
    public override Where Where => Where.Tool;

    public override Block Block => Block.Steps;

    public override void Declare(Step step, ToolBuilder builder)
    {
        var template = new Template(step.Words[0].Plain) { Calls = { Process.Of(step) } };
        var isCore = false;
        foreach (var word in step.Words.Skip(1))
        {
            if (word.IsFlag && word.Plain is not ("--core" or "--last"))
                throw new SprkException(
                    Codes.UnknownSwitch,
                    $"@template has no switch '{word.Plain}'",
                    word.Place,
                    "it has --core, --last"
                );
            if (word.Plain == "--last")
                template.Last = true;
            if (word.IsFlag)
            {
                isCore = word.Plain == "--core";
                continue;
            }

            template.Lists.TryAdd(Keywords.RequireValidName(word.Plain, word.Place), []);
            if (isCore)
                template.Core.Add(word.Plain);
        }

        builder.Tool.Add(template);
    }
}
