using Sprk.Checking;
using Sprk.Diagnostics;
using Sprk.Files;
using Sprk.Running;
using Sprk.Syntax;
using Sprk.Text;

namespace Sprk.Directives;

internal sealed class XmlStep()
    : Directive("@xml PATH XPATH [WORD]", "Sets an attribute or an element's content in an XML file, keeping its layout.")
{
    public override Block Block => Block.Content;

    protected override Switch[] Switches => [KeyedSwitches.Keep, KeyedSwitches.Remove];

    protected override Traits Traits => Traits.ChangesFiles | Traits.YieldsToHost;

    public override void Validate(Step step)
    {
        KeyedSwitches.Validate(step, hasWord: step.Words.Count > 2);
        if (step.Words[1].Literal is { } path)
            ReadPath(step, path, new());
        if (HasBlock(step) && step.Content!.Literal is { } block)
            XmlSyntax.CheckContent(block, step.Content.Place, _ => true);
    }

    public override void Check(Step step, Checker checker) => checker.Paths(step.Words[..2]);

    public override void Perform(Step step, Frame frame)
    {
        var target = Target.Of(step.Words[0], frame.CurrentScope);
        var scope = frame.BuildScope;
        var marks = new HoleMarks();
        var marked = frame.CurrentScope.Text(step.Words[1], marks.Mark);
        var path = ReadPath(step, marked, marks);
        var edit = new XmlEdit(path, marks.Restore(marked), KeyedSwitches.ActionOf(step))
        {
            MarkupPlace = HasBlock(step) ? step.Content!.Place : null,
        };
        frame.QueueChange(planner => edit.Plan(planner, target, ValueOf(step, scope)));
    }

    private static bool HasBlock(Step step) => step.Content!.Place.Length > 0;

    private static XmlPath ReadPath(Step step, string marked, HoleMarks marks)
    {
        var path = new XmlPathReader(marked, marks, step.Words[1].Place).Read();
        if (path.Attribute is not null && HasBlock(step))
            throw new SprkException(Codes.BadXml, "an attribute takes a word, not a block", step.Words[1].Place);
        return path;
    }

    private static string ValueOf(Step step, Scope scope)
    {
        if (!HasBlock(step))
            return step.Words is [_, _, var word] ? scope.Text(word) : "";
        var marks = new HoleMarks();
        return XmlHoles.Fill(LineEndings.ToLineFeeds(step.Content!.Fill(scope, marks.Mark)), marks);
    }
}
