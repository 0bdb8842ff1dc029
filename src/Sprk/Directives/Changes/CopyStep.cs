using Sprk.Checking;
using Sprk.Files;
using Sprk.Running;
using Sprk.Syntax;

namespace Sprk.Directives;

internal sealed class CopyStep()
    : Directive(
        "@copy SOURCE [DEST]",
        "Copies a file, or a folder's contents, filling holes in names and text.",
        "--raw=GLOB --skip=GLOB --keep --over"
    )
{
    public override bool ChangesFiles => true;

    public override Word SourceOf(Step step) => step.Words[0];

    public override void Validate(Step step) => step.AtMostOne("--keep", "--over");

    public override void Check(Step step, Checker checker)
    {
        checker.Paths(step.Words);
        checker.Source(step);
    }

    public override void Perform(Step step, Frame frame)
    {
        var (now, scope) = (frame.CurrentScope, frame.BuildScope);
        var folder = new TemplateFolder(
            now.SourcePath(step.Words[0]),
            step.Delimiters,
            now.Words(step.All("--raw")),
            now.Words(step.All("--skip"))
        );
        var target = step.Words is [_, var word] ? Target.Of(word, now) : new(frame.Root, ".") { Outer = now.In };
        frame.QueueChange(planner => new Copying(folder, planner, scope, target, Planner.OverwriteOf(step)).Plan());
    }
}
